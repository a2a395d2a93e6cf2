import { settingsOf } from '../../src/core/settings.ts'
import { weakMemo } from '../../src/core/weakMemo.ts'
import { createParser } from '../../src/parsing/index.ts'

/**
 * One parser for the suites of a worker, since starting its processes and loading their readers costs
 * more than most suites' files. They end by themselves when idle.
 */
export const sharedParser = { ...createParser(), close: async () => undefined }

/** Lends it to a site that has no settings for parsing, until that site's worker stops. */
export function shareParser(payload) {
  if (Object.keys(settingsOf(payload).parsing ?? {}).length > 0) return
  weakMemo('parser', () => ({}))(payload).parser ??= sharedParser
}
