// A day in the address is a day on the reader's own clock, like every time that they are shown.
const instantOf = (day: string | null, time: string) => {
  const instant = new Date(`${day}T${time}`)
  return day && !Number.isNaN(instant.getTime()) ? instant.toISOString() : undefined
}

export const startOfDay = (day: string | null) => instantOf(day, '00:00:00.000')
export const endOfDay = (day: string | null) => instantOf(day, '23:59:59.999')
