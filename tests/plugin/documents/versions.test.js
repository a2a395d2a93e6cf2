import { getChancery } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'

const site = useSite()
let owner, editor, reader, cabinet

beforeAll(async () => {
  ;[owner, editor, reader] = [await site.member(), await site.member(), await site.member()]
  cabinet = await site.admin.add('cabinet', null, { owner: owner.id })
  await owner.grant(cabinet, editor, 'edit')
  await owner.grant(cabinet, reader, 'view')
})

const at = (node, route) => `/dms/documents/${node.id}/${route}`
const history = async (node) => ok(await reader.get(at(node, 'versions'))).versions

describe('a document', () => {
  let doc
  beforeEach(async () => (doc = ok(await owner.upload(cabinet, 'one', 'Plan.txt')).doc))

  test('keeps each version, and a restore adds one', async () => {
    const added = await editor.addVersion(doc, 'a,b\n1,2\n', 'Plan.csv', { note: 'As a table' })
    expect([added.status, added.body.doc]).toMatchObject([
      201,
      { name: 'Plan.txt', fileName: 'Plan.csv', fileType: 'text/csv', version: 2 },
    ])
    expect(ok(await editor.post(at(doc, 'versions/1/restore'))).doc.version).toBe(3)
    expect(await history(doc)).toMatchObject([
      { version: 3, note: 'Restored version 1', checksum: doc.checksum, createdBy: editor.id },
      { version: 2, note: 'As a table', fileName: 'Plan.csv' },
      { version: 1, note: null, createdBy: owner.id, fileSize: 3 },
    ])
    expect(ok(await owner.download(doc)).toString()).toBe('one')
    expect(ok(await owner.download(doc, { version: 2 })).toString()).toBe('a,b\n1,2\n')
    expect((await owner.download(doc, { version: 4 })).status).toBe(404)
    expect((await owner.post(at(doc, 'versions/4/restore'))).status).toBe(404)
    expect((await owner.post(at(doc, 'versions/x/restore'))).status).toBe(400)
  })

  test('takes no version from a reader, and gives them no old bytes', async () => {
    expect(outcome(await reader.addVersion(doc, 'two'))).toBe('403 access.denied')
    expect(outcome(await reader.post(at(doc, 'versions/1/restore')))).toBe('403 access.denied')
    expect((await reader.download(doc, { version: 1 })).status).toBe(403)
    expect(await history(doc)).toHaveLength(1)
  })

  test('goes back to review with a new version, unless someone with share calls it minor', async () => {
    ok(await owner.change(doc, { status: 'approved' }))
    expect(outcome(await editor.addVersion(doc, 'two', 'a.txt', { minor: true }))).toBe(
      '403 access.denied',
    )
    expect(ok(await owner.addVersion(doc, 'two', 'a.txt', { minor: true })).doc.status).toBe(
      'approved',
    )
    expect(ok(await editor.addVersion(doc, 'three')).doc.status).toBe('review')
    expect((await history(doc)).map(({ minor }) => minor)).toEqual([false, true, false])
  })

  test('numbers versions that arrive at once, and refuses one made from a stale revision', async () => {
    const added = await Promise.all(
      [2, 3, 4, 5, 6].map((each) => editor.addVersion(doc, `text ${each}`)),
    )
    expect(added.map((each) => ok(each).doc.version).sort()).toEqual([2, 3, 4, 5, 6])
    const before = site.storedFiles()
    expect(
      (await editor.addVersion(doc, 'late', 'a.txt', { baseRevision: doc.revision })).status,
    ).toBe(409)
    expect(site.storedFiles()).toEqual(before)
  })

  test('takes a version from host code, and lists them in GraphQL', async () => {
    await getChancery(site.payload).addVersion(editor.id, {
      id: doc.id,
      fileName: 'b.txt',
      content: Buffer.from('two'),
    })
    const { data } = await reader.graphql(
      `{ dmsVersions(id: ${doc.id}) { versions { version fileName } } }`,
    )
    expect(data.dmsVersions.versions).toEqual([
      { version: 2, fileName: 'b.txt' },
      { version: 1, fileName: 'Plan.txt' },
    ])
  })
})

describe('a note', () => {
  const note = (content) => owner.add('note', cabinet, { content })
  const html = async (content) => (await note(content)).contentHtml

  test('has a version for each saved text, a diff, and a restore', async () => {
    const made = await note('a\nb\n')
    ok(await editor.change(made, { content: 'a\nc\n', versionNote: 'Mend b' }))
    expect(ok(await editor.change(made, { name: 'Renamed' })).doc).toMatchObject({
      version: 2,
      contentHtml: '<p>a\nc</p>\n',
    })
    expect(ok(await reader.get(at(made, 'diff')))).toEqual({
      from: 1,
      to: 2,
      changes: [
        { type: 'same', text: 'a\n' },
        { type: 'removed', text: 'b\n' },
        { type: 'added', text: 'c\n' },
      ],
    })
    expect((await reader.get(at(made, 'diff'), { from: 9 })).status).toBe(404)
    expect(ok(await editor.post(at(made, 'versions/1/restore'))).doc.content).toBe('a\nb\n')
    expect((await history(made)).map(({ note }) => note)).toEqual([
      'Restored version 1',
      'Mend b',
      null,
    ])
  })

  test('keeps an autosave as a draft that readers do not see', async () => {
    const made = await note('saved')
    ok(await editor.patch(`/nodes/${made.id}?draft=true`, { content: 'unfinished' }))
    expect(ok(await editor.get(`/nodes/${made.id}`))).toMatchObject({
      content: 'saved',
      draftContent: 'unfinished',
      version: 1,
    })
    expect(JSON.stringify(ok(await reader.get(`/nodes/${made.id}`)))).not.toContain('unfinished')
    expect(JSON.stringify(await reader.items(cabinet))).not.toContain('unfinished')
    expect((await reader.get('/nodes', { 'where[draftContent][like]': 'unfin' })).status).toBe(400)
    expect((await reader.get('/nodes', { sort: 'draftContent' })).status).toBe(400)
    const renamed = ok(await owner.change(made, { name: 'By a form', content: 'saved' })).doc
    expect(renamed.draftContent).toBe('unfinished')
    expect(ok(await editor.change(made, { content: 'finished' })).doc).toMatchObject({
      draftContent: null,
      version: 2,
    })
  })

  test('keeps an autosave as a draft also when it is sent to a "where"', async () => {
    const { id } = await note('saved')
    const address = `/nodes?where[id][equals]=${id}&draft=true`
    expect(ok(await editor.patch(address, { content: 'unfinished' })).docs).toMatchObject([
      { content: 'saved', draftContent: 'unfinished', version: 1 },
    ])
  })

  test('has tables, task lists and highlighted code', async () => {
    expect(await html('| a |\n| - |\n| b |')).toContain('<td>b</td>')
    expect(await html('- [x] done')).toContain(
      '<li><input type="checkbox" disabled checked> done</li>',
    )
    expect(await html('```js\nconst a = 1\n```')).toContain(
      '<span class="hljs-keyword">const</span>',
    )
  })

  test.each([
    '<script>alert(1)</script>',
    '<img src=x onerror=alert(1)>',
    '[a](javascript:alert(1))',
    '[a](data:text/html,x)',
    '![a](https://tracker.example/a.png)',
    '![a](//tracker.example/a.png)',
    '![" onerror="alert(1)](a.png)',
    '```"><script>\nx\n```',
  ])('runs and fetches nothing for %s', async (content) => {
    expect(await html(content)).not.toMatch(
      /<script|<img[^>]*(" onerror|tracker|=x)|href="(javascript|data)/,
    )
  })

  test('has a preview when a picture has an impossible name', async () => {
    expect((await reader.get(at(await note('![](a%00b) ![](%zz)'), 'preview'))).status).toBe(200)
  })

  test('shows a child picture by its name, to those who may view that picture', async () => {
    const { default: sharp } = await import('sharp')
    const png = await sharp({ create: { width: 40, height: 40, channels: 3, background: 'red' } })
      .png()
      .toBuffer()
    const made = await note('![Chart](<Größe & co.png>)')
    const picture = ok(await owner.upload(made, png, 'Größe & co.png')).doc
    ok(await owner.change(made, { description: 'Changed since' }))
    const { contentHtml } = ok(await reader.get(`/nodes/${made.id}`))
    const address = /src="\/api([^"]+)"/.exec(contentHtml)[1]
    const shown = await reader.get(address)
    expect([shown.status, shown.type.split('/')[0]]).toEqual([200, 'image'])
    expect(shown.body.equals(png)).toBe(false)
    ok(await owner.change(picture, { visibility: 'personal' }))
    expect((await reader.get(address)).status).toBe(404)
  })
})

test("restoring a note's version leaves its autosave", async () => {
  const note = await site.admin.add('note', await site.admin.add('cabinet'), { content: 'one' })
  ok(await site.admin.change(note, { content: 'two' }))
  ok(await site.admin.change(note, { draftContent: 'unsaved' }))
  ok(await site.admin.post(`/dms/documents/${note.id}/versions/1/restore`))
  expect(ok(await site.admin.get(`/nodes/${note.id}`))).toMatchObject({
    content: 'one',
    draftContent: 'unsaved',
  })
})

test('GraphQL refuses a stale baseRevision, and copies, trashes, restores, links and counts', async () => {
  const parent = await site.admin.add('cabinet')
  const { id } = ok(await site.admin.upload(parent, 'text')).doc
  const run = async (field) => {
    const { data, errors } = await site.admin.graphql(`mutation { it: ${field} }`)
    return errors?.[0].extensions.code ?? errors ?? data.it
  }
  const rename = (name) =>
    run(`updateNode(id: ${id}, data: { name: "${name}", baseRevision: 1 }) { name }`)
  expect([await rename('a'), await rename('b')]).toEqual([{ name: 'a' }, 'node.stale_revision'])
  const { doc: copy } = await run(`dmsCopy(id: ${id}, parent: ${parent.id}) { doc { id } }`)
  for (const [twin, left] of [
    ['dmsTrash', 1],
    ['dmsRestore', 2],
  ]) {
    await run(`${twin}(id: ${copy.id}) { __typename }`)
    expect((await site.admin.items(parent)).totalDocs).toBe(left)
  }
  expect((await run(`dmsCreateLink(id: ${id}) { url }`)).url).toContain('/dms/links/')
  const { totalDocuments } = ok(await site.admin.get('/dms/analytics'))
  expect((await site.admin.graphql('{ dmsAnalytics { totalDocuments } }')).data).toEqual({
    dmsAnalytics: { totalDocuments },
  })
})
