import type { PayloadRequest } from 'payload'

import { ChanceryError } from '../core/errors.ts'
import { sameId } from '../core/ids.ts'
import type { Id } from '../core/types.ts'
import type { Abilities, Ability, EffectiveVisibility, Kind, Level } from '../core/vocabulary.ts'
import { isAnyOf, query, queryBoolean, type Scope, type SQL, sql } from '../db/sql.ts'
import { tablesOf } from '../db/tables.ts'
import { abilitiesFrom, noAbilities } from './levels.ts'
import { isLinkKeyFor } from './linkKeys.ts'
import type { Member, Subject } from './member.ts'
import { hasAbility, levelsHeld } from './predicate.ts'
import { denial, requireMember } from './refusals.ts'
import { type NodeRow, nodeRow } from './sources.ts'

/** A node, and what one member may do with it. */
export type NodeAccess = {
  id: Id
  name: string
  kind: Kind
  parent: Id | null
  owner: Id | null
  effectiveVisibility: EffectiveVisibility
  isTrashed: boolean
  levels: Level[]
  abilities: Abilities
}

async function selectAccess(scope: Scope, subject: Subject, which: SQL, parent?: NodeAccess) {
  const viewpoint = { subject, node: nodeRow('n'), fromParent: parent?.levels }
  const rows = await query<Omit<NodeAccess, 'abilities'>>(
    scope,
    sql`select n.id, n.name, n.kind, n.parent_id as parent, n.owner_id as owner,
          n.effective_visibility as "effectiveVisibility", n.deleted_at is not null as "isTrashed",
          ${levelsHeld(scope.payload, viewpoint)} as levels
        from ${tablesOf(scope.payload).nodes} n
        where ${which} ${parent ? sql`and n.parent_id = ${parent.id}` : sql``}`,
  )
  return rows.map((node): NodeAccess => {
    const abilities = abilitiesFrom(node.levels, node.effectiveVisibility === 'public')
    return { ...node, abilities: node.isTrashed && !abilities.manage ? noAbilities() : abilities }
  })
}

/** If all the nodes are known to share a parent, the subject's access to it saves work. */
export const accessToNodes = (
  scope: Scope,
  subject: Subject,
  ids: readonly Id[],
  parent?: NodeAccess,
) => selectAccess(scope, subject, isAnyOf(sql`n.id`, ids), parent)

export async function accessToNode(scope: Scope, subject: Subject, id: Id) {
  return (await accessToNodes(scope, subject, [id]))[0]
}

/** Does the subject have the ability through access that has no end and no condition? */
export function hasPermanentAbility(
  scope: Scope,
  subject: Subject,
  ability: Ability,
  id: Id,
): Promise<boolean> {
  const lasting = hasAbility(scope.payload, { subject, ability, node: nodeRow('n'), lasting: true })
  return queryBoolean(
    scope,
    sql`select ${lasting} from ${tablesOf(scope.payload).nodes} n where n.id = ${id}`,
  )
}

/** Does a node that the member cannot view show as a locked stub, in a parent that they can? */
export const showsAsStub = (node: NodeRow): SQL => sql`${node.effectiveVisibility} = 'private'`

type LookupOptions = { key?: string; inTrash?: boolean }

export async function mayKnowOf(
  scope: Scope,
  member: Member,
  node: NodeAccess,
  options: LookupOptions = {},
) {
  if (node.isTrashed) return node.abilities.view && options.inTrash === true
  if (node.abilities.view) return true
  if (node.effectiveVisibility !== 'private') return false
  if (node.parent === null || isLinkKeyFor(scope.payload, node.id, options.key)) return true
  return (await accessToNode(scope, member, node.parent))?.abilities.view === true
}

export const nodeNotFound = () =>
  new ChanceryError('node.not_found', 'There is no such item. Check the id or path.')

/** A hidden node gets the same answer as a missing one. */
async function ifKnown(
  req: PayloadRequest,
  node?: NodeAccess,
  options?: LookupOptions,
): Promise<NodeAccess> {
  const member = await requireMember(req)
  if (!node) throw nodeNotFound()
  if (await mayKnowOf(req, member, node, options)) return node
  throw node.abilities.view
    ? nodeNotFound()
    : await denial(req, { node, needs: 'view' }, nodeNotFound())
}

/** The node, if the caller knows of it. */
export const requireKnown = async (
  req: PayloadRequest,
  id: Id,
  options?: LookupOptions,
): Promise<NodeAccess> =>
  ifKnown(req, await accessToNode(req, await requireMember(req), id), options)

/** `purpose` finishes the sentence "You need this ability on that node to ...". */
export async function assertAbility(
  req: PayloadRequest,
  node: NodeAccess,
  ability: Ability,
  purpose = 'do this',
): Promise<void> {
  if (node.abilities[ability]) return
  const cure = ability === 'share' ? 'Ask its owner.' : 'Request access to it.'
  const message = `You need "${ability}" on "${node.name}" to ${purpose}. ${cure}`
  throw await denial(req, { node, needs: ability }, message)
}

export async function requireAbility(
  req: PayloadRequest,
  id: Id,
  ability: Ability,
  purpose?: string,
): Promise<NodeAccess> {
  const node = await requireKnown(req, id)
  await assertAbility(req, node, ability, purpose)
  return node
}

/** A node that the caller must be able to view, after those of its ancestors that they can. */
export async function requireViewableWithAncestors(
  req: PayloadRequest,
  id: Id,
): Promise<NodeAccess[]> {
  const { ancestry, nodes } = tablesOf(req.payload)
  const isInLine = sql`n.id = any(array(
    select ancestor_id from ${ancestry} where node_id = (select parent_id from ${nodes} where id = ${id})
    union all select ${id}))`
  const accessList = await selectAccess(req, await requireMember(req), isInLine)
  const childOf = new Map(accessList.map((node) => [node.parent, node]))
  const line: NodeAccess[] = []
  for (let node = childOf.get(null); node; node = childOf.get(node.id)) line.push(node)
  await assertAbility(
    req,
    await ifKnown(
      req,
      accessList.find((node) => sameId(node.id, id)),
    ),
    'view',
    'open it',
  )
  return line.filter(({ abilities }) => abilities.view)
}
