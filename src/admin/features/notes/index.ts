export { KeptTextKey } from './KeptTextKey.ts'
export { NoteContent } from './NoteContent.tsx'
export { SignedInUser } from './SignedInUser.tsx'
export { useKeptNotesNotice } from './useKeptNotesNotice.ts'
