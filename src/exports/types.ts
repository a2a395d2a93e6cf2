export type { ErrorCode } from '../core/errors.ts'
export type {
  Acknowledgement,
  OutstandingReader,
  ReadingProgress,
  ReadingRequest,
  ToRead,
} from '../core/reading.ts'
export type { CollectionExtension, Condition, Slugs } from '../core/settings.ts'
export type {
  AccessRequestDoc,
  AuditVerdict,
  Breadcrumb,
  Explanation,
  GrantDoc,
  Id,
  Listing,
  LockedStub,
  Membership,
  NodeDoc,
  PersonWithAccess,
  Reason,
  Ref,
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
export type { Caller, Chancery, Notification, UploadInput } from '../endpoints/hostApi.ts'
export type { ChanceryOptions } from '../plugins/options.ts'
export type { Channel, Content, Delivery, Outcome, Recipient } from '../core/channel.ts'
export type { OidcOptions } from '../sso/options.ts'
export type { SiteFigures } from '../jobs/siteFigures.ts'
export type { SmtpOptions } from '../notifications/channels/smtpTransport.ts'
export type { FileEntry, StoredFiles } from '../documents/files/storedFiles.ts'
export type { ImportOptions, ImportResult, LeftOut } from '../documents/import/importFolder.ts'
export type { HeldCampaign } from '../jobs/afterRestore.ts'
export type { OpenApiDocument } from '../endpoints/openapi/spec.ts'
export type { InboxItem, Preferences, SearchResult } from '../core/overviews.ts'
