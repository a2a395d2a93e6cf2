import { endOfDay, startOfDay } from '../../ui/index.ts'

export const PERIODS = ['modified', 'created', 'accessed'] as const

const VALUE_FILTERS = [
  'kind',
  'format',
  'visibility',
  'status',
  'category',
  'tag',
  'owner',
  'department',
  'under',
  'scope',
  'template',
]

export const FILTERS = [
  ...VALUE_FILTERS,
  ...PERIODS.flatMap((each) => [`${each}From`, `${each}To`]),
]

/** The query for the search route, from that of the page. */
export function searchParameters(query: URLSearchParams): string {
  const asGiven = ['q', 'sort', ...VALUE_FILTERS]
  const parameters = new URLSearchParams([...query].filter(([name]) => asGiven.includes(name)))
  for (const period of PERIODS) {
    const from = startOfDay(query.get(`${period}From`))
    const to = endOfDay(query.get(`${period}To`))
    if (from) parameters.set(`${period}From`, from)
    if (to) parameters.set(`${period}To`, to)
  }
  return parameters.toString()
}
