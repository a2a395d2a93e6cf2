import path from 'node:path'
import { parseArgs, type ParseArgsConfig } from 'node:util'

import type { Payload } from 'payload'

import type { HostSettings } from '../settings.ts'

const REPORT_EVERY_MS = 1000

export type CommandContext = {
  args: string[]
  settings: HostSettings
  /** With `asItIs`, the database is neither migrated nor given an admin. */
  start: (options?: { asItIs?: boolean; secret?: string }) => Promise<Payload>
  /** Adds a step to what happens on Ctrl-C, before the site is stopped. */
  atStop: (step: () => Promise<unknown>) => void
}

/** Gives its exit code. */
export type Command = (context: CommandContext) => Promise<number>

export function progressLine(verb: string) {
  let reportedAt = 0
  return ({ done, total }: { done: number; total: number }) => {
    if (done < total && Date.now() - reportedAt < REPORT_EVERY_MS) return
    reportedAt = Date.now()
    console.log(`${verb} ${done} of ${total}`)
  }
}

/** Reads options and at most one folder, which counts from where npm was called. */
export function readArguments<Options extends NonNullable<ParseArgsConfig['options']>>(
  args: string[],
  options: Options,
) {
  const taken = Object.keys(options).find(
    (name) => process.env[`npm_config_${name.replaceAll('-', '_')}`],
  )
  if (taken) throw new Error(`npm took --${taken} for itself. Put -- before the arguments.`)
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
  if (positionals.length > 1)
    throw new Error(
      `Give one folder, not ${positionals.length}. Put quotes round a path with spaces.`,
    )
  const [folder] = positionals
  return { values, folder: folder ? path.resolve(process.env.INIT_CWD ?? '', folder) : undefined }
}

/** Lets `work` tidy up when the command is interrupted. */
export function interruptibly<T>(
  { atStop }: CommandContext,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const stopping = new AbortController()
  const working = work(stopping.signal)
  atStop(() => {
    stopping.abort(new Error('It was interrupted.'))
    return Promise.allSettled([working])
  })
  return working
}
