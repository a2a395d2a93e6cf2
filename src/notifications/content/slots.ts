// A slot is a word that holds the place of one recipient's value while a message is rendered. It is
// made of letters and digits so that no step alters it, and is random so that no text can forge it.
import { randomBytes } from 'node:crypto'

export const PERSONAL_VARIABLES = [
  'first_name',
  'last_name',
  'name',
  'email',
  'unsubscribe_url',
] as const
export type PersonalValues = Record<(typeof PERSONAL_VARIABLES)[number], string>

const MARK = `slot${randomBytes(6).toString('hex')}`
const SLOT = new RegExp(`${MARK}(\\w+?)${MARK}`, 'g')

export const slot = (name: string): string => `${MARK}${name}${MARK}`

export const fillSlots = (text: string, valueOf: (name: string) => string): string =>
  text.replace(SLOT, (_slot, name: string) => valueOf(name))
