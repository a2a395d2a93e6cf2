// A day in the address is a day on the reader's own clock, like every time that they are shown.
const instantOf = (day: string | null, time: string) => {
  const instant = new Date(`${day}T${time}`)
  return day && !Number.isNaN(instant.getTime()) ? instant.toISOString() : undefined
}

export const startOfDay = (day: string | null) => instantOf(day, '00:00:00.000')
export const endOfDay = (day: string | null) => instantOf(day, '23:59:59.999')

const digits = (value: number, count: number) => String(value).padStart(count, '0')

/** As a date input writes it, also while its year is half typed. */
export const dayOf = (time: Date): string =>
  `${digits(time.getFullYear(), 4)}-${digits(time.getMonth() + 1, 2)}-${digits(time.getDate(), 2)}`

/** When something that lasts through `day` ends. */
export const lastSecondOf = (day: string) => instantOf(day, '23:59:59') ?? null
