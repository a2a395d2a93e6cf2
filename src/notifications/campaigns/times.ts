import { DateTime } from 'luxon'

import { invalid } from '../../core/errors.ts'

const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/i

/** A time with an offset is that instant. One without is on the clocks of `zone`; if they show it twice, the first. */
function toInstant(field: string, text: string, zone: string | null | undefined): string {
  const [, date, clock, seconds = '', offset] = TIME.exec(text.trim()) ?? []
  if (!date || !clock)
    throw invalid(`${field}: must be a time such as 2030-01-31T09:00 or 2030-01-31T09:00:00Z.`)
  if (!offset && !zone) throw invalid(`timezone: is required, since ${field} has no offset.`)

  const time = DateTime.fromISO(`${date}T${clock}${seconds}${offset ?? ''}`, {
    zone: zone ?? 'UTC',
  })
  if (!time.isValid || time.year < 1000 || time.year > 9998)
    throw invalid(`${field}: ${text} does not exist.`)
  if (!offset && !time.toISO().startsWith(`${date}T${clock}`)) {
    throw invalid(
      `${field}: ${text} does not exist in ${zone}, where the clocks skip it. Choose another time.`,
    )
  }
  // Luxon settles a repeated time by today's offset, which would differ from season to season.
  const readings = offset ? [time] : time.getPossibleOffsets()
  return new Date(Math.min(...readings.map((reading) => reading.toMillis()))).toISOString()
}

const TIME_FIELDS = ['scheduledAt', 'expiresAt'] as const
type TimeField = (typeof TIME_FIELDS)[number]
type Times = Partial<Record<TimeField | 'timezone', string | null>>

/** The times that were given without an offset, as given, so that they follow the campaign's zone. */
export type LocalTimes = Partial<Record<TimeField, string>>

const hasOffset = (text: string) => TIME.exec(text.trim())?.[4] !== undefined

/** The instants that a write leaves. With `mayLackZone`, UTC stands in until one is given. */
export function resolveTimes(
  stored: Times & { wallClock?: LocalTimes | null },
  input: Times,
  { mayLackZone }: { mayLackZone: boolean },
) {
  const chosen = input.timezone === undefined ? stored.timezone : input.timezone
  const zone = chosen ?? (mayLackZone ? 'UTC' : null)
  const instants: Times = {}
  const wallClock: LocalTimes = {}
  for (const field of TIME_FIELDS) {
    const text = input[field] === undefined ? stored.wallClock?.[field] : input[field]
    if (!text) continue
    instants[field] = toInstant(field, text, zone)
    if (!hasOffset(text)) wallClock[field] = text
  }
  return { instants, wallClock }
}
