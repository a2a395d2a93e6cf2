export { OnShown } from './OnShown.ts'
export { type VersionFacts, Viewer } from './Viewer.tsx'
