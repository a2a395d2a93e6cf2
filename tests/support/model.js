// The rules of access, written plainly over objects in memory. It shares no code with the plugin.

const GIVES = {
  view: ['view'],
  download: ['view', 'download'],
  print: ['view', 'print'],
  edit: ['view', 'download', 'print', 'edit'],
  full: ['view', 'download', 'print', 'edit', 'manage'],
  admin: ['view', 'download', 'print', 'edit', 'manage', 'share'],
}

const SITS_IN = {
  drawer: ['cabinet'],
  folder: ['cabinet', 'drawer', 'folder'],
  document: ['cabinet', 'drawer', 'folder', 'note'],
  note: ['cabinet', 'drawer', 'folder', 'note'],
}

export const fitsIn = (kind, parent) => SITS_IN[kind]?.includes(parent.kind) ?? false

const isCut = (node) => !node.inheritPermissions || node.visibility === 'personal'

export const lineOf = (node) => (node ? [node, ...lineOf(node.parent)] : [])

const scopeOf = (node) => (node ? [node, ...(isCut(node) ? [] : scopeOf(node.parent))] : [])

export function effectiveVisibility(node) {
  const nearest = lineOf(node).find(({ visibility }) => visibility !== 'inherit')
  if (!nearest) return 'private'
  return nearest.visibility === 'public' && !scopeOf(node).includes(nearest)
    ? 'private'
    : nearest.visibility
}

const isLive = ({ timing, condition }) =>
  ['open', 'ending'].includes(timing) && [undefined, 'always'].includes(condition)

const isLasting = ({ timing, condition }) => timing === 'open' && !condition

const names = (grant, person) =>
  grant.user === person ||
  person.roles.includes(grant.role) ||
  (grant.department && grant.department === person.department)

export function abilitiesOf(person, node, counts = isLive) {
  const given = [
    ...(person.isAdmin ? GIVES.admin : []),
    ...(effectiveVisibility(node) === 'public' ? ['view', 'download', 'print'] : []),
    ...scopeOf(node).flatMap((each) => [
      ...(each.owner === person || each.department?.admins.includes(person) ? GIVES.admin : []),
      ...each.grants
        .filter((grant) => counts(grant) && names(grant, person))
        .flatMap(({ level }) => GIVES[level]),
    ]),
  ]
  return Object.fromEntries(GIVES.admin.map((ability) => [ability, given.includes(ability)]))
}

export const can = (person, ability, node) => abilitiesOf(person, node)[ability]

export const hasLastingEdit = (person, node) => abilitiesOf(person, node, isLasting).edit

export const seesStub = (person, node) =>
  !can(person, 'view', node) &&
  effectiveVisibility(node) === 'private' &&
  (!node.parent || can(person, 'view', node.parent))

function sourcesOf(node) {
  const held = scopeOf(node).flatMap(({ owner, department, grants }) => [
    owner,
    department,
    ...grants.filter(({ timing }) => timing !== 'ended'),
  ])
  return [...held, effectiveVisibility(node) === 'public' && 'public'].filter(Boolean)
}

export function mayMove(person, node, target) {
  if (!can(person, 'manage', node) || !can(person, 'edit', target)) return false
  const now = sourcesOf(node)
  const widens = sourcesOf({ ...node, parent: target }).some((source) => !now.includes(source))
  const takesControl = can(person, 'share', target) && !abilitiesOf(person, node, isLasting).manage
  return !(widens || takesControl) || can(person, 'share', node)
}
