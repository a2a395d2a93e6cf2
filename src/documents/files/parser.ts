import type { Payload } from 'payload'

import { attachment } from '../../core/attachments.ts'
import { settingsOf } from '../../core/settings.ts'
import { createParser, type Parser } from '../../parsing/index.ts'

const parsers = attachment('parser', (): { parser?: Parser } => ({}))

export const parserOf = (payload: Payload): Parser =>
  (parsers(payload).parser ??= createParser(settingsOf(payload).parsing))

export async function closeParser(payload: Payload): Promise<void> {
  const held = parsers(payload)
  const { parser } = held
  delete held.parser
  await parser?.close()
}
