import { ACKNOWLEDGEMENTS } from './features/acknowledgements/strings.ts'
import { AUDIT } from './features/audit/strings.ts'
import { CAMPAIGNS } from './features/campaigns/strings.ts'
import { COMPOSER } from './features/composer/strings.ts'
import { DETAILS } from './features/details/strings.ts'
import { DIRECTORY } from './features/directory/strings.ts'
import { EXPLORER } from './features/explorer/strings.ts'
import { FOLLOWING } from './features/following/strings.ts'
import { INBOX } from './features/inbox/strings.ts'
import { MY_DOCUMENTS } from './features/myDocuments/strings.ts'
import { NODE_PAGE } from './features/nodePage/strings.ts'
import { NODES } from './features/nodes/strings.ts'
import { NOTES } from './features/notes/strings.ts'
import { PAYLOAD_FORMS } from './features/payloadForms/strings.ts'
import { REQUESTS } from './features/requests/strings.ts'
import { SEARCH } from './features/search/strings.ts'
import { SHARING } from './features/sharing/strings.ts'
import { SIGN_IN } from './features/signIn/strings.ts'
import { UPLOAD } from './features/upload/strings.ts'
import { VIEWER } from './features/viewer/strings.ts'
import { SHELL } from './shell/strings.ts'
import { UI } from './ui/strings.ts'

/** The panel's strings. A host overrides or translates them in `i18n.translations.<language>.chancery`. */
export const ENGLISH = {
  ...ACKNOWLEDGEMENTS,
  ...AUDIT,
  ...CAMPAIGNS,
  ...COMPOSER,
  ...DETAILS,
  ...DIRECTORY,
  ...EXPLORER,
  ...FOLLOWING,
  ...INBOX,
  ...MY_DOCUMENTS,
  ...NODE_PAGE,
  ...NODES,
  ...NOTES,
  ...PAYLOAD_FORMS,
  ...REQUESTS,
  ...SEARCH,
  ...SHARING,
  ...SIGN_IN,
  ...UPLOAD,
  ...VIEWER,
  ...SHELL,
  ...UI,
}

type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key

export type TextKey = WithoutPlural<keyof typeof ENGLISH>

/** The words of a vocabulary that have a label, such as `folder` for `kind`. */
export type LabelledWord<Group extends string, Key = TextKey> = Key extends `${Group}_${infer Word}`
  ? Word
  : never
