import fc from 'fast-check'
import { getChancery } from 'payload-plugin-chancery'

import { ok } from '../../support/client.js'
import * as model from '../../support/model.js'
import { useSite } from '../../support/site.js'
import { inDays } from '../../support/time.js'

const site = useSite({ plugin: { conditions: { always: () => true, never: () => false } } })

const TIMINGS = {
  open: () => ({}),
  ending: () => ({ expiresAt: inDays(7) }),
  ended: () => ({ expiresAt: inDays(-1) }),
  future: () => ({ startsAt: inDays(1) }),
}

const index = fc.noBias(fc.nat(10_000))
const anyOf = (...values) => fc.noBias(fc.constantFrom(...values))
const visibility = anyOf('inherit', 'inherit', 'inherit', 'public', 'private', 'personal')
const step = (weight, type, fields) => ({
  weight,
  arbitrary: fc.record({
    type: fc.constant(type),
    actor: index,
    node: index,
    other: index,
    ...fields,
  }),
})
const steps = fc.array(
  fc.noBias(
    fc.oneof(
      step(8, 'create', {
        kind: anyOf('drawer', 'folder', 'folder', 'folder', 'note', 'document'),
      }),
      step(5, 'move'),
      step(8, 'grant', {
        subject: anyOf('user', 'user', 'role', 'department'),
        level: anyOf('view', 'download', 'print', 'edit', 'full', 'full', 'admin'),
        timing: anyOf('open', 'open', 'ending', 'ending', 'ended', 'future'),
        condition: anyOf(undefined, undefined, undefined, undefined, 'always', 'never', 'unknown'),
      }),
      step(3, 'revoke'),
      step(2, 'cut'),
      step(3, 'mark', { visibility }),
      step(1, 'assign', { field: anyOf('owner', 'department') }),
      step(2, 'enrol'),
    ),
  ),
  { minLength: 80, maxLength: 80 },
)

const pick = (list, at) => list[at % list.length]
const ids = (records) => records.map(({ id }) => id).sort((a, b) => a - b)
const seen = { allowed: {}, refused: {} }

async function newWorld() {
  await site.sql('truncate nodes, files cascade; delete from roles; delete from departments')
  await site.sql('delete from users where id <> $1', [site.admin.id])
  const people = []
  for (let n = 0; n < 4; n++) people.push({ ...(await site.member()), roles: [], department: null })
  const world = {
    people,
    admin: { ...site.admin, isAdmin: true, roles: [] },
    roles: [],
    departments: [],
    nodes: [],
  }
  for (const [n, name] of ['one', 'two'].entries()) {
    world.roles.push(await site.admin.create('roles', { name }))
    const { id } = await site.admin.create('departments', { name, admins: [people[n + 2].id] })
    world.departments.push({ id, admins: [people[n + 2]] })
    const cabinet = await site.admin.add('cabinet', null, { owner: people[n].id })
    remember(world, cabinet, { parent: null, owner: people[n] })
  }
  return world
}

function remember(world, { id, kind }, facts) {
  world.nodes.push({
    id,
    kind,
    visibility: 'inherit',
    inheritPermissions: true,
    grants: [],
    ...facts,
  })
}

/** Sends a write, checks that it succeeds exactly if the model allows it, and gives the record. */
async function attempt(type, isAllowed, request) {
  const response = await request
  expect({
    type,
    status: response.status < 300 ? 'allowed' : Math.floor(response.status / 100),
  }).toEqual({
    type,
    status: isAllowed ? 'allowed' : 4,
  })
  const tally = isAllowed ? seen.allowed : seen.refused
  tally[type] = (tally[type] ?? 0) + 1
  return isAllowed ? response.body.doc : undefined
}

async function setWithShare(type, actor, node, [field, value]) {
  // Sending the value that is already there changes nothing, and needs only `edit`.
  const needs = (node[field] ?? null) === value ? 'edit' : 'share'
  const request = actor.change(node, { [field]: value?.id ?? value })
  if (await attempt(type, model.can(actor, needs, node), request)) node[field] = value
}

const APPLY = {
  async create(world, actor, parent, { kind }) {
    const request =
      kind === 'document'
        ? actor.upload(parent, 'text')
        : actor.post('/nodes?depth=0', { name: kind, kind, parent: parent.id })
    const doc = await attempt(
      'create',
      model.fitsIn(kind, parent) && model.can(actor, 'edit', parent),
      request,
    )
    if (doc)
      remember(world, doc, {
        parent,
        owner: model.hasLastingEdit(actor, parent) ? actor : parent.owner,
      })
  },
  async move(world, actor, node, { other }) {
    const target = pick(world.nodes, other)
    if (target === node.parent) return
    const isSound = model.fitsIn(node.kind, target) && !model.lineOf(target).includes(node)
    const request = actor.change(node, { parent: target.id })
    if (await attempt('move', isSound && model.mayMove(actor, node, target), request))
      node.parent = target
  },
  async grant(world, actor, node, { other, subject, level, timing, condition }) {
    const holder = pick(
      { user: world.people, role: world.roles, department: world.departments }[subject],
      other,
    )
    const data = {
      node: node.id,
      [subject]: holder.id,
      level,
      conditions: condition && [condition],
      ...TIMINGS[timing](),
    }
    const isSound = level !== 'admin' || (!data.expiresAt && !condition)
    const doc = await attempt(
      'grant',
      isSound && model.can(actor, 'share', node),
      actor.post('/access-permissions?depth=0', data),
    )
    if (doc) node.grants.push({ id: doc.id, [subject]: holder, level, timing, condition })
  },
  async revoke(_world, actor, node, { other }) {
    const grant = pick(node.grants, other)
    if (!grant) return
    if (
      await attempt(
        'revoke',
        model.can(actor, 'share', node),
        actor.delete(`/access-permissions/${grant.id}`),
      )
    ) {
      node.grants = node.grants.filter((each) => each !== grant)
    }
  },
  cut: (_world, actor, node) =>
    setWithShare('cut', actor, node, ['inheritPermissions', !node.inheritPermissions]),
  mark: (_world, actor, node, { visibility }) =>
    setWithShare('mark', actor, node, ['visibility', visibility]),
  assign: (world, actor, node, { field, other }) =>
    setWithShare('assign', actor, node, [
      field,
      pick(field === 'owner' ? world.people : world.departments, other),
    ]),
  async enrol(world, _actor, _node, { actor, node, other }) {
    const person = pick(world.people, actor)
    person.roles = world.roles.filter((_, bit) => node & (1 << bit))
    person.department = pick([...world.departments, null], other)
    const chancery = { roles: ids(person.roles), department: person.department?.id ?? null }
    ok(await site.admin.patch(`/users/${person.id}`, { chancery }))
  },
}

async function compareLists(world, person) {
  const viewable = world.nodes.filter((node) => model.can(person, 'view', node))
  const where = { 'where[personalFor][exists]': false }
  const { docs, totalDocs } = ok(
    await person.get('/nodes', { ...where, limit: 1000, depth: 0, sort: 'id' }),
  )
  expect(
    docs.map(({ id, abilities, effectiveVisibility, owner }) => ({
      id,
      abilities,
      effectiveVisibility,
      owner,
    })),
  ).toEqual(
    viewable.map((node) => ({
      id: node.id,
      abilities: model.abilitiesOf(person, node),
      effectiveVisibility: model.effectiveVisibility(node),
      owner: node.owner.id,
    })),
  )
  expect([totalDocs, ok(await person.get('/nodes/count', where)).totalDocs]).toEqual([
    viewable.length,
    viewable.length,
  ])
  await compareOtherForms(world, person, viewable)
}

/** The predicate is written one way for everything, another for one folder, and another for given ids. */
async function compareOtherForms(world, person, viewable) {
  const listed = async (where) =>
    ok(await person.get('/nodes', { ...where, limit: 1000, depth: 0 }))
  const everything = await listed({})
  const shared = everything.docs.filter(({ personalFor }) => !personalFor)
  expect(ids(shared)).toEqual(ids(viewable))
  expect(everything.totalDocs).toBe(everything.docs.length)
  expect(ok(await person.get('/nodes/count')).totalDocs).toBe(everything.docs.length)
  expect(ok(await person.get('/dms/search')).totalDocs).toBe(everything.docs.length)
  expect(ids((await listed({ 'where[id][in]': ids(world.nodes).join() })).docs)).toEqual(
    ids(viewable),
  )
  for (const parent of new Set(world.nodes.flatMap((node) => node.parent ?? []))) {
    const { docs } = await listed({ 'where[parent][equals]': parent.id })
    expect(ids(docs)).toEqual(ids(viewable.filter((node) => node.parent === parent)))
  }
}

async function compareItems(world, person, parent) {
  const { items, breadcrumbs } = await person.items(parent)
  const children = world.nodes.filter((node) => node.parent === parent)
  const isLocked = (locked) => items.filter((item) => item.locked === locked && !item.personalFor)
  expect(ids(isLocked(false))).toEqual(
    ids(children.filter((node) => model.can(person, 'view', node))),
  )
  expect(ids(isLocked(true))).toEqual(ids(children.filter((node) => model.seesStub(person, node))))
  const trail = model.lineOf(parent).filter((node) => model.can(person, 'view', node))
  expect(breadcrumbs.map(({ id }) => id)).toEqual(trail.map(({ id }) => id).reverse())
}

async function compareSingleReads(world, person) {
  const grants = ok(await person.get('/access-permissions', { limit: 1000, depth: 0 })).docs
  expect(ids(grants)).toEqual(
    ids(
      world.nodes.filter((node) => model.can(person, 'share', node)).flatMap((node) => node.grants),
    ),
  )
  await compareItems(world, person, null)
  for (const node of world.nodes) {
    const canView = model.can(person, 'view', node)
    const { status } = await person.get(`/nodes/${node.id}`, { depth: 0 })
    expect(status).toBe(canView ? 200 : model.seesStub(person, node) ? 403 : 404)
    if (!canView) continue
    const { abilities, reasons } = ok(await person.get(`/dms/permissions/${node.id}`))
    expect(abilities).toEqual(model.abilitiesOf(person, node))
    expect(reasons).not.toEqual([])
    if (node.kind !== 'document') await compareItems(world, person, node)
  }
}

/** Asked the other way round, and outside a request, where no condition holds. */
async function comparePeople(world) {
  const unconditional = ({ timing, condition }) => ['open', 'ending'].includes(timing) && !condition
  for (const node of world.nodes) {
    const { people } = await getChancery(site.payload).people(site.admin.id, { id: node.id })
    const expected = [world.admin, ...world.people]
      .map((person) => [person.id, model.abilitiesOf(person, node, unconditional)])
      .filter(([, abilities]) => abilities.view)
    expect(Object.fromEntries(people.map(({ user, abilities }) => [user, abilities]))).toEqual(
      Object.fromEntries(expected),
    )
  }
}

test('after any sequence of writes, every answer equals a plain model of the rules', async () => {
  const run = async (sequence) => {
    const world = await newWorld()
    for (const [at, next] of sequence.entries()) {
      const node = pick(world.nodes, next.node)
      // Mostly someone with rights there, or nearly every write would be refused.
      const involved = world.people.filter((person) => model.can(person, 'edit', node))
      const actor = pick(
        [...involved, ...involved, ...involved, ...involved, ...world.people, world.admin],
        next.actor,
      )
      await APPLY[next.type](world, actor, node, next)
      await compareLists(world, pick(world.people, at))
    }
    for (const person of world.people) await compareSingleReads(world, person)
    await comparePeople(world)
  }
  await fc.assert(fc.asyncProperty(steps, run), {
    seed: Number(process.env.PROPERTY_SEED ?? 20_261_220),
    numRuns: Number(process.env.PROPERTY_RUNS ?? 4),
    endOnFailure: true,
  })

  // A run in which a kind of write never succeeded, or was never refused, would prove little.
  for (const type of ['create', 'move', 'grant', 'revoke', 'cut', 'mark']) {
    expect([type, seen.allowed[type] > 0, seen.refused[type] > 0]).toEqual([type, true, true])
  }
}, 3_600_000)
