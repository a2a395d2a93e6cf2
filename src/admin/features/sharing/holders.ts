import type { PersonWithAccess, Reason } from '../../../core/types.ts'

/** A person, role or department that has access, and the reason for it. */
export type Holder = { key: string; name: string; reason: Reason }

/** Turns people with their reasons into the owners, grants and departments that admit them. */
export function holdersAmong(people: PersonWithAccess[]): Holder[] {
  const holders = new Map<string, Holder>()
  for (const { user, name, reasons } of people) {
    for (const reason of reasons) {
      const { source, node, grant, through } = reason
      if (source === 'systemAdmin' || source === 'public') continue
      const key = JSON.stringify([source, node, grant, through ?? user])
      holders.set(key, { key, name: through ?? name, reason })
    }
  }
  const isOwner = ({ reason }: Holder) => Number(reason.source === 'owner')
  return [...holders.values()].sort((a, b) => isOwner(b) - isOwner(a))
}
