import type { ChannelState } from '../../../core/campaigns.ts'
import type { useCampaignApi } from '../campaigns/queries.ts'

type Entry = { label: string; value: string }
type Category = Entry & { description: string | null; essential: boolean }

export type Template = Entry &
  Record<'subject' | 'content' | 'pushTitle' | 'pushBody', string | null> & { variables: string[] }

/** All that the composer offers to choose from. */
export async function loadCatalogue({ read }: ReturnType<typeof useCampaignApi>) {
  const [categories, channels, segments, templates] = await Promise.all([
    read<Category[]>('categories'),
    read<ChannelState[]>('channels'),
    read<Entry[]>('segments'),
    read<Template[]>('templates'),
  ])
  return { categories, channels, segments, templates }
}

export type Catalogue = Awaited<ReturnType<typeof loadCatalogue>>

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
