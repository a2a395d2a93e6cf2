import type { Notifications } from '../../api/index.ts'

type Entry = { label: string; value: string }

/** All that the composer offers to choose from. */
export async function loadCatalogue(api: Notifications) {
  const [categories, channels, segments, templates] = await Promise.all([
    api.categories({}),
    api.channels({}),
    api.segments({}),
    api.templates({}),
  ])
  return { categories, channels, segments, templates }
}

export type Catalogue = Awaited<ReturnType<typeof loadCatalogue>>
export type Template = Catalogue['templates'][number]

export const entryFor = <Each extends Entry>(entries: Each[], value: string) =>
  entries.find((entry) => entry.value === value)

export const BUILT_IN = [
  'first_name',
  'last_name',
  'name',
  'email',
  'company_name',
  'unsubscribe_url',
]

export function ownVariables(template: Template | undefined): string[] {
  const names = template?.variables.map((path) => path.replace(/^variables\./, '')) ?? []
  return [...new Set(names)].filter((name) => !BUILT_IN.includes(name))
}
