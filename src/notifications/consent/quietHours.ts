import { DateTime } from 'luxon'

import type { Preferences } from '../../core/overviews.ts'

/** When the member's quiet hours end, if `now` lies within them. */
export function endOfQuietHours(
  { quietHours, timezone }: Preferences,
  now: number,
): number | undefined {
  const { start, end } = quietHours
  if (!start || !end) return undefined
  const local = DateTime.fromMillis(now, { zone: timezone ?? 'UTC' })
  const clock = local.toFormat('HH:mm', { numberingSystem: 'latn' })
  const isQuiet = start <= end ? clock >= start && clock < end : clock >= start || clock < end
  if (!isQuiet) return undefined

  const [hour, minute] = end.split(':').map(Number)
  const day = clock < end ? local : local.plus({ days: 1 })
  return day.set({ hour, minute, second: 0, millisecond: 0 }).toMillis()
}
