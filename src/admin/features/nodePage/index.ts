export { NodeScreen } from './NodeScreen.tsx'
