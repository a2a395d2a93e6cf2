export type {
  Acknowledgement,
  OutstandingReader,
  AcknowledgementProgress as ReadingProgress,
  AcknowledgementRequest as ReadingRequest,
  ToRead,
} from '../core/acknowledgements.ts'
export type {
  Channel,
  ChannelDelivery,
  DeliveryOutcome,
  MessageContent,
  Recipient,
} from '../core/channel.ts'
export type { ErrorCode } from '../core/errors.ts'
export type { InboxItem, Preferences, SearchResult } from '../core/overviews.ts'
export type { CollectionExtension, Condition, Slugs } from '../core/settings.ts'
export type { SiteWarning } from '../core/siteWarning.ts'
export type {
  AccessRequestDoc,
  AuditVerdict,
  Breadcrumb,
  Explanation,
  FileFacts,
  GrantDoc,
  Id,
  Listing,
  LockedStub,
  Membership,
  NodeDoc,
  PersonWithAccess,
  Reason,
  Ref,
  Uploaded,
  Version,
} from '../core/types.ts'
export type {
  Abilities,
  Ability,
  Capability,
  Duration,
  Kind,
  Level,
  Visibility,
} from '../core/vocabulary.ts'
export type { FileFault, OnProgress } from '../documents/files/checkFiles.ts'
export type { ByteRange } from '../documents/files/cloud.ts'
export type { FileEntry, StoredFiles } from '../documents/files/storedFiles.ts'
export type { ImportOptions, ImportResult, LeftOut } from '../documents/import/importFolder.ts'
export type { Caller, Chancery, NotifyInput, UploadInput } from '../endpoints/hostApi.ts'
export type { OpenApiDocument } from '../endpoints/openapi/spec.ts'
export type { HeldCampaign } from '../jobs/afterRestore.ts'
export type { SiteFigures } from '../jobs/siteFigures.ts'
export type { Receipt } from '../notifications/campaigns/sendCampaign.ts'
export type { FirebaseOptions } from '../notifications/channels/push.ts'
export type { SmtpOptions } from '../notifications/channels/smtpTransport.ts'
export type { ChanceryOptions } from '../plugins/options.ts'
export type { OidcOptions } from '../sso/options.ts'
