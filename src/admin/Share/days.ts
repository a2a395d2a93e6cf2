const MINUTE_MS = 60_000

/** The reader's own calendar day, as a date input writes it. */
export function dayOf(time: Date): string {
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * MINUTE_MS)
  return shifted.toISOString().slice(0, 'yyyy-mm-dd'.length)
}

export const endOfDay = (day: string): string | null =>
  day ? new Date(`${day}T23:59:59`).toISOString() : null
