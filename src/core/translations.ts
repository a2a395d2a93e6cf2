import { COMMON } from './strings/common.ts'
import { COMPOSER } from './strings/composer.ts'
import { EXPLORER } from './strings/explorer.ts'
import { HOME } from './strings/home.ts'
import { READING } from './strings/reading.ts'
import { RECORDS } from './strings/records.ts'
import { SHARING } from './strings/sharing.ts'
import { SIGN_IN } from './strings/signIn.ts'
import { VIEWER } from './strings/viewer.ts'

/** The panel's strings. A host overrides or translates them in `i18n.translations.<language>.chancery`. */
export const ENGLISH = {
  ...COMMON,
  ...COMPOSER,
  ...EXPLORER,
  ...HOME,
  ...READING,
  ...RECORDS,
  ...SHARING,
  ...SIGN_IN,
  ...VIEWER,
}

type WithoutPlural<Key> = Key extends `${infer Stem}_${'one' | 'other'}` ? Stem : Key

export type TextKey = WithoutPlural<keyof typeof ENGLISH>

/** The words of a vocabulary that have a label, such as `folder` for `kind`. */
export type LabelledWord<Group extends string, Key = TextKey> = Key extends `${Group}_${infer Word}`
  ? Word
  : never
