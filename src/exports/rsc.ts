export { OidcSignIn } from '../admin/features/signIn/OidcSignIn.tsx'
export { PanelView } from '../admin/shell/PanelView.tsx'
export { PanelPage } from '../admin/shell/PanelPage.tsx'
