// Every action, under its public name. Each is declared in the `actions.ts` beside its use case.
import type { Action } from '../../core/actions/defineAction.ts'
import { isOn } from '../../core/parts.ts'
import type { Part, Settings } from '../../core/settings.ts'
import * as grants from '../../documents/grants/actions.ts'
import * as links from '../../documents/links/actions.ts'
import * as personal from '../../documents/personal/actions.ts'
import * as requests from '../../documents/requests/actions.ts'
import * as search from '../../documents/search/actions.ts'
import * as tree from '../../documents/tree/actions.ts'
import * as versions from '../../documents/versions/actions.ts'
import * as evidence from '../../evidence/actions.ts'
import * as acknowledgements from '../../notifications/acknowledgements/actions.ts'
import * as campaigns from '../../notifications/campaigns/actions.ts'
import * as catalogue from '../../notifications/catalogue/actions.ts'
import * as channels from '../../notifications/channels/actions.ts'
import * as consent from '../../notifications/consent/actions.ts'
import * as following from '../../notifications/following/actions.ts'
import * as inbox from '../../notifications/inbox/actions.ts'
import * as status from '../../status/actions.ts'

/** The key is the host function's name, and with `dms` before it, the GraphQL field's. */
export const DMS_ACTIONS = {
  analytics: personal.analytics,
  bulk: tree.bulk,
  document: tree.open,
  items: tree.children,
  me: personal.me,
  people: grants.people,
  permissions: grants.explain,
  search: search.search,
  transferOwnership: grants.transferOwnership,
  trashed: tree.trashed,
  addFavourite: personal.addFavourite,
  copy: tree.copy,
  createLink: links.createLink,
  diff: versions.diff,
  purge: tree.purge,
  removeFavourite: personal.removeFavourite,
  removePerson: grants.removePerson,
  restore: tree.restore,
  restoreVersion: versions.restoreVersion,
  trash: tree.trash,
  versions: versions.versions,
  acknowledge: evidence.acknowledge,
  acknowledgement: acknowledgements.acknowledgement,
  acknowledgements: evidence.acknowledgements,
  closeAcknowledgementRequest: acknowledgements.closeAcknowledgementRequest,
  follow: following.follow,
  followed: following.followed,
  following: following.following,
  remindOutstanding: acknowledgements.remindOutstanding,
  requestAcknowledgements: acknowledgements.requestAcknowledgements,
  toRead: acknowledgements.toRead,
  unfollow: following.unfollow,
  approveRequest: requests.approveRequest,
  cancelRequest: requests.cancelRequest,
  rejectRequest: requests.rejectRequest,
  requestAccess: requests.requestAccess,
  status: status.status,
  verifyAudit: evidence.verifyAudit,
}

/** The same, with `notifications` before the GraphQL field's name. */
export const NOTIFICATION_ACTIONS = {
  analytics: campaigns.analytics,
  audiencePreview: campaigns.audiencePreview,
  cancel: campaigns.cancel,
  channels: channels.channels,
  draft: campaigns.draft,
  messagePreview: campaigns.messagePreview,
  pause: campaigns.pause,
  resume: campaigns.resume,
  retry: campaigns.retry,
  segments: catalogue.segments,
  send: campaigns.send,
  templates: catalogue.templates,
  testSend: campaigns.testSend,
  addDevice: channels.addDevice,
  categories: catalogue.categories,
  inbox: inbox.inbox,
  markAsRead: inbox.markAsRead,
  preferences: consent.preferences,
  removeDevice: channels.removeDevice,
  setPreferences: consent.setPreferences,
}

/** The actions of one of those lists whose part is on. */
export const actionsOn = (settings: Settings, half: Part, actions: Record<string, Action>) =>
  Object.fromEntries(
    Object.entries(actions).filter(([, action]) => isOn(settings, action.part ?? half)),
  )
