export { UploadButton, UploadZone } from './UploadZone.tsx'
