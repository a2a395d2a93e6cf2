import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import { importFolder } from 'payload-plugin-chancery'

import { ok } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { expectSoundTree } from '../../support/tree.js'

const site = useSite({ plugin: { files: { maxSize: 10_000 } } })
let owner, other

beforeAll(async () => {
  owner = await site.member()
  other = await site.member()
})

/** A folder with these files. A name that ends in a slash is an empty folder. */
function drive(files, folder = fs.mkdtempSync(path.join(process.env.TEST_DIRECTORY, 'drive-'))) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name)
    fs.mkdirSync(name.endsWith('/') ? file : path.dirname(file), { recursive: true })
    if (!name.endsWith('/')) fs.writeFileSync(file, content)
  }
  return folder
}

const bringIn = (folder, options) =>
  importFolder(site.payload, { folder, owner: owner.email, ...options })

/** What is below a node by path, as the admin gets it. */
async function treeOf(node, prefix = '') {
  const tree = {}
  for (const item of (await site.admin.items(node)).items) {
    const name = prefix + item.name
    expect(tree[name]).toBeUndefined()
    if (item.kind === 'document')
      tree[name] = { ...item, text: String((await site.admin.download(item)).body) }
    else Object.assign(tree, { [`${name}/`]: item }, await treeOf(item, `${name}/`))
  }
  return tree
}

const textsOf = async (node) =>
  Object.fromEntries(
    Object.entries(await treeOf(node)).map(([name, { text }]) => [name, text ?? '']),
  )

const kindsOf = ({ leftOut }) => Object.fromEntries(leftOut.map(({ path, kind }) => [path, kind]))

test('a drive arrives with its tree and dates, private to its owner, and audited', async () => {
  const files = {
    'a/b/plan.txt': 'plan',
    'a/Plan.txt': 'upper',
    'a/plan.txt': 'lower',
    'empty.txt': '',
    'none/': '',
  }
  const folder = drive(files)
  const then = new Date('2011-03-04T05:06:07Z')
  for (const name of ['a/b/plan.txt', 'a/b']) fs.utimesSync(path.join(folder, name), then, then)
  const steps = []
  const result = await bringIn(folder, { onProgress: (step) => steps.push(step) })

  expect(result).toMatchObject({
    root: { name: path.basename(folder) },
    folders: 4,
    added: 4,
    leftOut: [],
  })
  expect(steps).toEqual([1, 2, 3, 4, 5, 6, 7].map((done) => ({ done, total: 7 })))
  expect(await textsOf(result.root)).toEqual({ ...files, 'a/': '', 'a/b/': '' })
  const tree = await treeOf(result.root)
  const plan = tree['a/b/plan.txt']
  const facts = {
    createdAt: then.toISOString(),
    updatedAt: then.toISOString(),
    owner: owner.id,
    effectiveVisibility: 'private',
  }
  expect([plan, tree['a/b/']]).toMatchObject([facts, facts])
  expect(ok(await owner.get(`/dms/documents/${plan.id}/versions`)).versions).toMatchObject([
    { createdAt: facts.createdAt, note: 'Imported' },
  ])
  expect((await other.download(plan)).status).toBe(404)
  expect(
    await site.sql(
      `select action, actor_id from audit_logs where node_id = any($1) and action in ('node.import', 'node.upload') order by id`,
      [[result.root.id, plan.id]],
    ),
  ).toEqual([
    { action: 'node.import', actor_id: null },
    { action: 'node.upload', actor_id: owner.id },
  ])
  expect(ok(await site.admin.get('/dms/audit/verify')).ok).toBe(true)
  await expectSoundTree(site)
})

test('each thing that is left out is named with its cause, and the rest arrives', async () => {
  const clutter = ['Thumbs.db', '.DS_Store', '._report.txt', '~$report.docx', '.~lock.report.odt#']
  const folder = drive({
    ...Object.fromEntries(clutter.map((name) => [name, 'x'])),
    '$RECYCLE.BIN/old.txt': 'x',
    'big.txt': 'x'.repeat(10_001),
    'tool.txt': fs.readFileSync('/bin/true').subarray(0, 4000),
    ' ': 'x',
    'data/secret': 'x',
    'Cafe\u0301.txt': 'decomposed',
  })
  fs.symlinkSync('.', path.join(folder, 'loop'))
  fs.symlinkSync(
    path.join(drive({ 'outside.txt': 'x' }), 'outside.txt'),
    path.join(folder, 'link.txt'),
  )
  execFileSync('mkfifo', [path.join(folder, 'pipe')])
  fs.writeFileSync(
    Buffer.concat([Buffer.from(`${folder}/`), Buffer.from('M\xfcller.txt', 'latin1')]),
    'legacy',
  )
  const exclude = [path.join(folder, 'data')]

  const result = await bringIn(folder, { exclude })
  expect(kindsOf(result)).toEqual({
    ...Object.fromEntries(
      [...clutter, '$RECYCLE.BIN', 'pipe', 'data'].map((name) => [name, 'clutter']),
    ),
    ...Object.fromEntries(
      ['big.txt', 'tool.txt', ' ', 'M\ufffdller.txt'].map((name) => [name, 'refused']),
    ),
    loop: 'link',
    'link.txt': 'link',
  })
  const reasonFor = (name) => result.leftOut.find(({ path }) => path === name).reason
  expect(reasonFor('big.txt')).toContain('10000 bytes')
  expect(reasonFor('tool.txt')).toContain('does not accept')
  expect(reasonFor('M\ufffdller.txt')).toContain('encoding')

  await bringIn(folder, { exclude, encoding: 'windows-1252' })
  expect(await textsOf(result.root)).toEqual({
    'Caf\u00e9.txt': 'decomposed',
    'Müller.txt': 'legacy',
  })
  expect(fs.readdirSync(path.join(site.directory, '.incoming'))).toEqual([])
})

test('a file that vanishes, or turns into a link, is left out', async () => {
  const folder = drive({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c', 'd/e.txt': 'e' })
  const outside = drive({ 'e.txt': 'not of the drive' })
  const onProgress = ({ done }) => {
    if (done !== 1) return
    for (const name of ['b.txt', 'c.txt', 'd'])
      fs.rmSync(path.join(folder, name), { recursive: true })
    fs.symlinkSync(path.join(outside, 'e.txt'), path.join(folder, 'c.txt'))
    fs.symlinkSync(outside, path.join(folder, 'd'))
  }
  const result = await bringIn(folder, { onProgress })
  expect(kindsOf(result)).toEqual({
    'b.txt': 'unreadable',
    'c.txt': 'unreadable',
    'd/e.txt': 'unreadable',
  })
  expect(result.added).toBe(1)
})

test('a tree that is too deep is cut where the limit is', async () => {
  const result = await bringIn(drive({ [`${'d/'.repeat(101)}deep.txt`]: 'x', 'top.txt': 'x' }))
  expect(result).toMatchObject({ folders: 100, added: 1 })
  expect(result.leftOut).toEqual([
    {
      kind: 'refused',
      path: `${'d/'.repeat(99)}d`,
      reason: expect.stringContaining('the limit is 100'),
    },
  ])
})

test("the owner's quota holds", async () => {
  const limited = await site.member({ quota: 5 })
  const result = await bringIn(drive({ 'a.txt': 'four', 'b.txt': 'more' }), { owner: limited.id })
  expect(result).toMatchObject({
    added: 1,
    leftOut: [{ path: 'b.txt', reason: expect.stringContaining('quota') }],
  })
})

test('an interrupted import, run again twice at once, makes no duplicate', async () => {
  const files = Object.fromEntries(
    [1, 2, 3, 4, 5, 6].map((n) => [`f${n % 2}/${n}.txt`, `text ${n}`]),
  )
  const folder = drive(files)
  const stopping = new AbortController()
  const onProgress = ({ done }) => done === 3 && stopping.abort(new Error('Enough'))
  await expect(bringIn(folder, { signal: stopping.signal, onProgress })).rejects.toThrow('Enough')

  const [first, second] = await Promise.all([bringIn(folder), bringIn(folder)])
  expect(first.added + second.added).toBe(4)
  expect(await textsOf(first.root)).toEqual({ ...files, 'f0/': '', 'f1/': '' })
})

test('a rerun makes a version of what changed on the drive, and respects what people did here', async () => {
  const folder = drive({ changed: 'one', edited: 'one', trashed: 'one', purged: 'one' })
  const { root } = await bringIn(folder)
  const { changed, edited, trashed, purged } = await treeOf(root)
  ok(await owner.change(changed, { name: 'renamed' }))
  ok(await owner.addVersion(edited, 'edited here'))
  for (const node of [trashed, purged]) ok(await owner.post(`/dms/documents/${node.id}/trash`))
  ok(await site.admin.post(`/dms/documents/${purged.id}/purge`))
  drive({ changed: 'two', edited: 'one', added: 'new' }, folder)

  const result = await bringIn(folder, { owner: undefined })
  expect(result).toMatchObject({ root, folders: 0, added: 1, updated: 1, unchanged: 1 })
  expect(kindsOf(result)).toEqual({ trashed: 'removed', purged: 'removed' })
  expect(await textsOf(root)).toEqual({ renamed: 'two', edited: 'edited here', added: 'new' })
  expect(await treeOf(root)).toMatchObject({
    renamed: { id: changed.id, version: 2 },
    added: { owner: owner.id },
  })
})

test('two drives of one name do not run together, unless one has only moved', async () => {
  const name = 'Shared'
  const { root } = await bringIn(drive({ 'a.txt': 'a' }), { name })
  const elsewhere = drive({ 'a.txt': 'a' })
  await expect(bringIn(elsewhere, { name })).rejects.toThrow('was imported from')
  expect(await bringIn(elsewhere, { name, moved: true })).toMatchObject({
    root,
    added: 0,
    unchanged: 1,
  })

  ok(await owner.post(`/dms/documents/${root.id}/trash`))
  await expect(bringIn(elsewhere, { name })).rejects.toThrow('is in the trash')
  ok(await site.admin.post(`/dms/documents/${root.id}/purge`))
  expect(await bringIn(elsewhere, { name })).toMatchObject({ folders: 1, added: 1 })
})

test('nor do two drives that are mounted at one path', async () => {
  const folder = drive({ 'Archive/a.txt': 'a', 'Contracts/': '', 'Thumbs.db': '' })
  const { root } = await bringIn(folder)
  fs.rmSync(folder, { recursive: true })
  drive({ 'Archive/b.txt': 'b', 'Salaries/': '', 'Thumbs.db': '' }, folder)
  await expect(bringIn(folder)).rejects.toThrow('Give this drive another name')
  expect(Object.keys(await treeOf(root))).toEqual(['Archive/', 'Archive/a.txt', 'Contracts/'])
  expect(await bringIn(folder, { moved: true })).toMatchObject({ root, added: 1 })
  expect(await bringIn(folder)).toMatchObject({ root, unchanged: 1 })
})

test('in a public target it is still private unless it is to inherit, and the owner needs edit', async () => {
  const cabinet = await site.admin.add('cabinet', null, { name: 'Open', visibility: 'public' })
  const folder = drive({ 'a.txt': 'a' })
  await expect(bringIn(folder, { path: '/Open' })).rejects.toMatchObject({ code: 'access.denied' })
  await site.admin.grant(cabinet, owner, 'edit')

  const statusOfOther = async (options) =>
    (await other.get(`/nodes/${(await treeOf((await bringIn(folder, options)).root))['a.txt'].id}`))
      .status
  expect(await statusOfOther({ path: '/Open' })).toBe(404)
  expect(await statusOfOther({ parent: cabinet, name: 'For all', inherit: true })).toBe(200)
})

test('a wrong folder, owner, target or encoding is refused before anything is made', async () => {
  const suspended = await site.member({ status: 'suspended' })
  await site.member({}, { username: String(suspended.id) })
  const folder = drive({ 'a.txt': 'a' })
  const before = await site.sql('select count(*) from nodes')
  for (const [options, cause] of [
    [{ folder: path.join(folder, 'nowhere') }, 'is not a folder'],
    [{ folder: path.join(folder, 'a.txt') }, 'is not a folder'],
    [{ folder: site.directory }, "this site's own data"],
    [{ owner: 'nobody@example.com' }, 'is not an active member'],
    [{ owner: suspended.id }, 'is not an active member'],
    [{ owner: String(suspended.id) }, 'is not an active member'],
    [{ parent: 'Finance' }, 'malformed id'],
    [{ encoding: 'klingon' }, 'encoding: there is no'],
  ])
    await expect(bringIn(folder, options)).rejects.toThrow(cause)
  expect(await site.sql('select count(*) from nodes')).toEqual(before)
})
