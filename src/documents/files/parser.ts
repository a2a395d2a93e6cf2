import type { Payload } from 'payload'

import { settingsOf } from '../../core/settings.ts'
import { weakMemo } from '../../core/weakMemo.ts'
import { createParser, type Parser } from '../../parsing/index.ts'

const parsers = weakMemo('parser', (): { parser?: Parser } => ({}))

export const parserOf = (payload: Payload): Parser =>
  (parsers(payload).parser ??= createParser(settingsOf(payload).parsing))

export async function closeParser(payload: Payload): Promise<void> {
  const held = parsers(payload)
  const { parser } = held
  delete held.parser
  await parser?.close()
}
