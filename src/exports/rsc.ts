export { OidcSignIn } from '../admin/OidcSignIn/index.tsx'
export { PanelView } from '../admin/PanelView/index.tsx'
export { PanelPage } from '../admin/PanelPage/index.tsx'
