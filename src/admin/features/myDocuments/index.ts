export { MyDocumentsScreen } from './MyDocumentsScreen.tsx'
export { Storage } from './Storage.tsx'
