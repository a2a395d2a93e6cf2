export { RecordFilter } from './RecordFilter.tsx'
export { SubjectPicker, SubjectsPicker } from './SubjectPicker.tsx'
export {
  type Directory,
  idIn,
  type Subject,
  SUBJECT_KINDS,
  type SubjectKind,
  useDirectory,
} from './useDirectory.ts'
export { useRecords } from './useRecords.ts'
