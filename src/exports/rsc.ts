export { DocumentsView } from '../admin/DocumentsView/index.tsx'
export { PanelPage } from '../admin/PanelPage/index.tsx'
