import type { ViewName } from '../../core/panel.ts'
import type { Slugs } from '../../core/settings.ts'
import type { OwnRights } from '../api/index.ts'
import type { TextKey } from '../strings.ts'

type Needs = keyof OwnRights

export const VIEWS: [ViewName, Needs][] = [
  ['documents', 'isMember'],
  ['myDocuments', 'isMember'],
  ['requests', 'isMember'],
  ['inbox', 'isMember'],
  ['compose', 'canSendCampaigns'],
  ['campaigns', 'canSendCampaigns'],
  ['audit', 'canReadAudit'],
]

/** Payload's generated lists, for those who look after them. */
export const RECORD_GROUPS: { title: TextKey; needs: Needs; collections: (keyof Slugs)[] }[] = [
  { title: 'homeGroup_content', needs: 'canSendCampaigns', collections: ['templates', 'segments'] },
  {
    title: 'homeGroup_items',
    needs: 'keepsDocuments',
    collections: ['nodes', 'requests', 'grants', 'links'],
  },
  {
    title: 'homeGroup_notifications',
    needs: 'keepsNotifications',
    collections: ['campaigns', 'deliveries', 'categories', 'preferences', 'suppressions'],
  },
  { title: 'homeGroup_organisation', needs: 'isAdmin', collections: ['roles', 'departments'] },
]
