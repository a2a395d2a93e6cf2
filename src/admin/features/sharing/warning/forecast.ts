// Foretells what a change does to people's access. It only warns: the server decides.
import type { AbilityTable } from '../../../../core/panel.ts'
import type { Id, NodeDoc, PersonWithAccess, Reason } from '../../../../core/types.ts'
import { ABILITIES, type Ability, type Level } from '../../../../core/vocabulary.ts'
import type { AccessChange } from '../queries.ts'

export type Person = Pick<PersonWithAccess, 'user' | 'name' | 'reasons'>

/** Who has access to a node, as far as the caller may know. */
export type WhoHasAccess = { people: Person[]; isPublic: boolean; isComplete: boolean }

type Situation = {
  node: NodeDoc
  change: AccessChange
  now: WhoHasAccess
  /** The same for the parent that the node will have. */
  above: WhoHasAccess
  /** The new owner, and the admins of the new department. */
  newAdmins: Omit<Person, 'reasons'>[]
}

export type Effect = { user: Id; name: string; lost: Ability[]; gained: Ability[] }

export type Forecast = {
  effects: Effect[]
  turnsPublic: boolean
  endsPublic: boolean
  isUnsure: boolean
}

type Placing = Pick<NodeDoc, 'visibility' | 'inheritPermissions'>

export const stopsInheritance = ({ visibility, inheritPermissions }: Placing) =>
  !inheritPermissions || visibility === 'personal'

function survives(reason: Reason, { node, change }: Situation, keepsInherited: boolean): boolean {
  if (reason.source === 'systemAdmin') return true
  if (reason.node !== node.id) return keepsInherited
  if (reason.source === 'owner') return change.owner === undefined
  return reason.source !== 'departmentAdmin' || change.department === undefined
}

const levelsIn = (reasons: Reason[] = []) => reasons.flatMap(({ level }) => level ?? [])

const reasonsByUser = ({ people }: WhoHasAccess) =>
  new Map(people.map(({ user, reasons }) => [user, reasons]))

export function forecast(situation: Situation, table: AbilityTable, caller: Id): Forecast {
  const { node, change, now, above, newAdmins } = situation
  const next = { ...node, ...change }
  const isMoved = change.parent !== undefined && change.parent !== node.parent
  const inherits = !stopsInheritance(next)
  const inheritsAnew = inherits && (isMoved || stopsInheritance(node))
  const isPublic =
    next.visibility === 'inherit' ? inherits && above.isPublic : next.visibility === 'public'

  const abilitiesFrom = (sources: (keyof AbilityTable)[], isOpen: boolean) =>
    new Set([...sources.flatMap((source) => table[source]), ...(isOpen ? table.public : [])])
  const [reasonsNow, reasonsAbove] = [reasonsByUser(now), reasonsByUser(above)]
  const candidates = [...newAdmins, ...(inheritsAnew ? above.people : []), ...now.people]
  const names = new Map(candidates.map(({ user, name }) => [user, name]))

  const effects = [...names].flatMap(([user, name]): Effect[] => {
    const reasons = reasonsNow.get(user) ?? []
    // Where the list is not all there, someone who is missing from it may have access already.
    if (!now.isComplete && !reasonsNow.has(user)) return []
    const levelsBefore = levelsIn(reasons)
    const levelsAfter = [
      ...levelsIn(reasons.filter((each) => survives(each, situation, inherits && !inheritsAnew))),
      ...levelsIn(inheritsAnew ? reasonsAbove.get(user) : []),
      ...(newAdmins.some((each) => each.user === user) ? (['admin'] as const) : []),
    ]
    // One sentence covers all who have it only because it is public.
    if (user !== caller && levelsBefore.length + levelsAfter.length === 0) return []
    const before = abilitiesFrom(levelsBefore, now.isPublic)
    const after = abilitiesFrom(levelsAfter, isPublic)
    const lost = ABILITIES.filter((each) => before.has(each) && !after.has(each))
    const gained = ABILITIES.filter((each) => after.has(each) && !before.has(each))
    return lost.length + gained.length > 0 ? [{ user, name, lost, gained }] : []
  })

  const reachesUnlisted =
    inheritsAnew || inherits === stopsInheritance(node) || newAdmins.length > 0
  return {
    effects,
    turnsPublic: isPublic && !now.isPublic,
    endsPublic: now.isPublic && !isPublic,
    isUnsure: (reachesUnlisted && !now.isComplete) || (inheritsAnew && !above.isComplete),
  }
}

/** What the caller loses if one of the grants behind their `reasons` gets another level, or goes. */
export function ownLoss(
  reasons: Reason[],
  { grant, level }: { grant: Id; level: Level | undefined },
  table: AbilityTable,
): Ability[] {
  const givenBy = (reason: Reason) => table[reason.level ?? 'public']
  const before = reasons.flatMap(givenBy)
  const after = reasons.flatMap((reason) =>
    reason.grant === grant ? (level ? table[level] : []) : givenBy(reason),
  )
  return ABILITIES.filter((each) => before.includes(each) && !after.includes(each))
}

const union = (a: Ability[], b: Ability[]) =>
  ABILITIES.filter((each) => a.includes(each) || b.includes(each))

/** The forecast for several nodes at once. */
export function combine(forecasts: Forecast[]): Forecast {
  const effects = new Map<Id, Effect>()
  for (const effect of forecasts.flatMap((each) => each.effects)) {
    const { lost, gained } = effects.get(effect.user) ?? effect
    effects.set(effect.user, {
      ...effect,
      lost: union(lost, effect.lost),
      gained: union(gained, effect.gained),
    })
  }
  return {
    effects: [...effects.values()],
    turnsPublic: forecasts.some((each) => each.turnsPublic),
    endsPublic: forecasts.some((each) => each.endsPublic),
    isUnsure: forecasts.some((each) => each.isUnsure),
  }
}

export const UNKNOWN: Forecast = {
  effects: [],
  turnsPublic: false,
  endsPublic: false,
  isUnsure: true,
}

export const isHarmless = ({ effects, turnsPublic, endsPublic, isUnsure }: Forecast) =>
  effects.length === 0 && !turnsPublic && !endsPublic && !isUnsure
