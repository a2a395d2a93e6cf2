export { tracedFiles } from '../plugins/tracedFiles.ts'
