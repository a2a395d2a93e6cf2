export { JsonField } from '../admin/JsonField/index.tsx'
