const digits = (value: number, count: number) => String(value).padStart(count, '0')

/** The reader's own calendar day, as a date input writes it, also while its year is half typed. */
export const dayOf = (time: Date): string =>
  `${digits(time.getFullYear(), 4)}-${digits(time.getMonth() + 1, 2)}-${digits(time.getDate(), 2)}`

export const endOfDay = (day: string): string | null =>
  day ? new Date(`${day}T23:59:59`).toISOString() : null
