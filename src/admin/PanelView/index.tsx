import type { AdminViewServerProps } from 'payload'

import type { ViewName } from '../../core/panel.ts'
import { sign } from '../../core/signatures.ts'
import { AuditScreen } from '../AuditScreen/index.tsx'
import { CampaignsScreen } from '../CampaignsScreen/index.tsx'
import { ComposeScreen } from '../ComposeScreen/index.tsx'
import { DocumentsScreen } from '../DocumentsScreen/index.tsx'
import { InboxScreen } from '../InboxScreen/index.tsx'
import { MyDocumentsScreen } from '../MyDocumentsScreen/index.tsx'
import { KeptTextKey } from '../NoteEditor/KeptTextKey.tsx'
import { PanelPage } from '../PanelPage/index.tsx'
import { ReadingScreen } from '../ReadingScreen/index.tsx'
import { RequestsScreen } from '../RequestsScreen/index.tsx'
import { SearchScreen } from '../SearchScreen/index.tsx'
import { MembersOnly } from './MembersOnly.tsx'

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
