'use client'
import { I18nProvider } from 'react-aria-components'

import type { ViewName } from '../../core/panel.ts'
import { ForMembers, type OwnRights, useOwnRights } from '../api/index.ts'
import { AcknowledgementsScreen } from '../features/acknowledgements/index.ts'
import { AuditScreen } from '../features/audit/index.ts'
import { CampaignsScreen } from '../features/campaigns/index.ts'
import { ComposeScreen } from '../features/composer/index.ts'
import { Explorer } from '../features/explorer/index.ts'
import { InboxScreen } from '../features/inbox/index.ts'
import { MyDocumentsScreen } from '../features/myDocuments/index.ts'
import { NodeScreen } from '../features/nodePage/index.ts'
import { KeptTextKey } from '../features/notes/index.ts'
import { RequestsScreen } from '../features/requests/index.ts'
import { SearchScreen } from '../features/search/index.ts'
import type { TextKey } from '../strings.ts'
import { Heading, Placeholder, useAddress, useFormats, useText } from '../ui/index.ts'

function DocumentsScreen() {
  const { query } = useAddress()
  const id = query.get('item')
  const linkKey = query.get('key') ?? undefined
  return id ? <NodeScreen key={`${id} ${linkKey}`} id={id} linkKey={linkKey} /> : <Explorer />
}

// Each reads the address's query by itself, so that changing it needs no trip to the server.
const SCREENS = {
  documents: DocumentsScreen,
  search: SearchScreen,
  myDocuments: MyDocumentsScreen,
  requests: RequestsScreen,
  acknowledgements: AcknowledgementsScreen,
  inbox: InboxScreen,
  audit: AuditScreen,
  compose: ComposeScreen,
  campaigns: CampaignsScreen,
}

/** Spares people a page of refusals. The server checks each request for itself. */
function refusalOf(name: ViewName, rights: OwnRights): TextKey | undefined {
  if (!rights.isMember) return 'membersOnly'
  if (name === 'audit' && !rights.canReadAudit) return 'auditRefused'
  if ((name === 'compose' || name === 'campaigns') && !rights.canSendCampaigns)
    return 'composeNotAllowed'
}

export function Screen({ name, keptTextKey }: { name: ViewName; keptTextKey: string }) {
  const text = useText()
  const { language } = useFormats()
  const refusal = refusalOf(name, useOwnRights())
  const Contents = SCREENS[name]

  return refusal ? (
    <>
      <Heading title={text(name)} />
      <Placeholder message={text(refusal)} />
    </>
  ) : (
    <I18nProvider locale={language}>
      <KeptTextKey value={keptTextKey}>
        <ForMembers>
          <Contents />
        </ForMembers>
      </KeptTextKey>
    </I18nProvider>
  )
}
