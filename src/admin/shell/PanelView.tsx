import type { AdminViewServerProps } from 'payload'

import type { ViewName } from '../../core/panel.ts'
import { sign } from '../../core/signatures.ts'
import { AuditScreen } from '../features/audit/AuditScreen.tsx'
import { CampaignsScreen } from '../features/campaigns/CampaignsScreen.tsx'
import { ComposeScreen } from '../features/composer/ComposeScreen.tsx'
import { DocumentsScreen } from './DocumentsScreen.tsx'
import { InboxScreen } from '../features/inbox/InboxScreen.tsx'
import { MyDocumentsScreen } from '../features/myDocuments/MyDocumentsScreen.tsx'
import { KeptTextKey } from '../features/notes/KeptTextKey.tsx'
import { PanelPage } from './PanelPage.tsx'
import { ReadingScreen } from '../features/acknowledgements/AcknowledgementsScreen.tsx'
import { RequestsScreen } from '../features/requests/RequestsScreen.tsx'
import { SearchScreen } from '../features/search/SearchScreen.tsx'
import { MembersOnly } from './Screen.tsx'

// Each reads the address's query by itself, so that changing it needs no trip to the server.
const SCREENS = {
  documents: DocumentsScreen,
  search: SearchScreen,
  myDocuments: MyDocumentsScreen,
  requests: RequestsScreen,
  acknowledgements: ReadingScreen,
  inbox: InboxScreen,
  audit: AuditScreen,
  compose: ComposeScreen,
  campaigns: CampaignsScreen,
}

export function PanelView({ name, ...view }: AdminViewServerProps & { name: ViewName }) {
  const Screen = SCREENS[name]
  const title = view.i18n.t(`chancery:${name}` as never)
  const { payload, user } = view.initPageResult.req
  return (
    <PanelPage view={view} title={title}>
      <MembersOnly title={title}>
        <KeptTextKey value={sign(payload.secret, 'kept-text', `${user?.collection} ${user?.id}`)}>
          <Screen />
        </KeptTextKey>
      </MembersOnly>
    </PanelPage>
  )
}
