import { AsyncLocalStorage } from 'node:async_hooks'
import { format } from 'node:util'

import type { Config, Payload } from 'payload'

import type { HostSettings } from '../settings.ts'
import { isError, redact } from './redact.ts'

type LoggerOptions = Extract<Config['logger'], { options: unknown }>['options']

export const currentRequestId = new AsyncLocalStorage<string>()

/** One JSON object a line, without secrets, and with the id of the request that caused it. */
export const loggerOptions = ({ LOG_LEVEL }: HostSettings): LoggerOptions => ({
  level: LOG_LEVEL,
  formatters: { level: (level) => ({ level }) },
  timestamp: () => `,"time":"${new Date().toISOString()}"`,
  mixin: () => ({ requestId: currentRequestId.getStore() }),
  serializers: { err: (described: unknown) => described },
  hooks: {
    logMethod([first, ...rest], write) {
      const parts = [isError(first) ? { err: first } : first, ...rest]
      write.apply(this, parts.map((part) => redact(part)) as Parameters<typeof write>)
    },
  },
})

/** A wrong password is no fault of the server's. */
export const REFUSAL_LEVELS = {
  AuthenticationError: 'info',
  LockedAuth: 'info',
  TooManyAttempts: 'info',
} as const

/** Next and other libraries report their faults to the console. */
export function logConsoleFaults({ logger }: Payload): void {
  for (const level of ['warn', 'error'] as const) {
    console[level] = (...parts: unknown[]) => {
      const err = parts.find(isError)
      const words = parts.filter((part) => part !== err).map((part) => redact(part))
      const message = format(...words)
      // Node prints its own warnings as errors.
      logger[message.startsWith('(node:') ? 'warn' : level]({ err }, message || undefined)
    }
  }
}
