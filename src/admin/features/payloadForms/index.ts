export { JsonField } from './JsonField.tsx'
export { NodeControls } from './NodeControls.tsx'
export { PlainList } from './PlainList.tsx'
export { ReadOnlyText } from './ReadOnlyText.tsx'
