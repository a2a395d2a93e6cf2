import { jest } from '@jest/globals'
import fc from 'fast-check'
import { reindex } from 'payload-plugin-chancery'

import { run } from '../../../server/commands.ts'
import { parserOf } from '../../../src/documents/files/parser.ts'
import { indexWaitingNodes } from '../../../src/documents/search/indexing.ts'
import { parseQuery, toTsquery } from '../../../src/documents/search/parseQuery.ts'
import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'
import { eventually, inDays } from '../../support/time.js'

const site = useSite()

const index = () => indexWaitingNodes(site.payload)
const search = async (query, caller = site.admin) => ok(await caller.get('/dms/search', query))
const ranked = async (...call) => (await search(...call)).items.map(({ name }) => name)
const found = async (...call) => (await ranked(...call)).sort()
const cabinet = (data) => site.admin.add('cabinet', null, data)
const note = (parent, name, content, data) =>
  site.admin.add('note', parent, { name, content, ...data })
const upload = async (...file) => ok(await site.admin.upload(...file)).doc
const addVersion = async ({ id }, text) =>
  ok(
    await site.admin
      .post(`/dms/documents/${id}/versions`)
      .attach('file', Buffer.from(text), 'b.txt'),
  )

afterEach(() => jest.restoreAllMocks())

describe('the syntax', () => {
  let under
  beforeAll(async () => {
    const parent = await cabinet()
    under = parent.id
    const contents = {
      a: 'The red fox jumps over the fence.',
      b: 'A fox, red with anger, and a hen.',
      c: 'The hen is not blue.',
      d: 'Molière, Straße, o\ufb03ce, Œuvre, ЁЛКА, ΟΔΟΣ',
      e: '这是文档解析测试。これはテストです。',
      f: 'Pay INV-2024-001 and PO77812 to ann@example.com',
    }
    for (const [name, content] of Object.entries(contents)) await note(parent, name, content)
  })

  test.each([
    ['fox', 'ab'],
    ['FOX red', 'ab'],
    ['fox AND hen', 'b'],
    ['fence OR blue', 'ac'],
    ['"red fox"', 'a'],
    ['“fox red”', 'b'],
    ['"red fo*"', 'a'],
    ['fen*', 'a'],
    ['fen', ''],
    ['fox NOT hen', 'a'],
    ['fox AND NOT hen', 'a'],
    ['fox -hen', 'a'],
    ['fox -"red fox"', 'b'],
    ['fox -«red fox»', 'b'],
    ['fox - (hen)', 'b'],
    ['fox - "red fox"', 'a'],
    ['NOT fox', 'cdef'],
    ['NOT NOT fox', 'ab'],
    ['NOT (fox OR hen)', 'def'],
    ['fence OR hen blue', 'ac'],
    ['(fence OR hen) red', 'ab'],
    ['blue OR NOT hen', 'acdef'],
    ['not blue', 'c'],
    ['"NOT"', 'c'],
    ['(fox AND', 'ab'],
    [') "red fox', 'a'],
    ['!!! *', ''],
    ['moliere strasse office oeuvre елка οδός', 'd'],
    ['Molie\u0300re', 'd'],
    ['解析', 'e'],
    ['析解', ''],
    ['テスト', 'e'],
    ['ﾃｽﾄ', 'e'],
    ['INV-2024-001', 'f'],
    ['2024-001', 'f'],
    ['INV-2024-002', ''],
    ['77812', 'f'],
    ['po778*', 'f'],
    ['ann@example.com', 'f'],
  ])('%s finds "%s"', async (q, names) => {
    expect((await found({ q, under })).join('')).toBe(names)
  })

  const pieces = [...`()"“*-:&|!<>'\\%_\0 \n\u0301\u200dﷺ解`, ' AND ', ' OR ', 'NOT ', 'fox', '<->']
  const piece = fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 3 }))
  const soupsOf = (unit, numRuns) =>
    fc
      .sample(fc.array(unit, { maxLength: 30, size: 'max' }), { seed: 4, numRuns })
      .map((parts) => parts.join(''))

  test('any text is a query', async () => {
    const extremes = ['('.repeat(2000), 'a-'.repeat(1000), 'a'.repeat(2000), 'NOT '.repeat(500)]
    const deepest = [`${'-('.repeat(999)}a`, '-(a OR '.repeat(64), 'ﷺ'.repeat(1500)]
    for (const q of [...soupsOf(piece, 120), ...extremes, ...deepest, '解'.repeat(1500)])
      expect([q, (await site.admin.get('/dms/search', { q })).status]).toEqual([q, 200])
  })

  test('Postgres reads every term as just its words, also from text that no URL can carry', async () => {
    const odd = fc.constantFrom('\ud800', '\udc00', ...'＇＼ŉ⑴℀İ', '𐐀'.repeat(60))
    const terms = soupsOf(fc.oneof(piece, odd), 2000).flatMap((q) => parseQuery(q).terms)
    const read = await site.sql('select numnode(unnest($1::text[])::tsquery) as parts', [
      terms.map((term) => toTsquery(term, '<->')),
    ])
    expect(terms.length).toBeGreaterThan(2000)
    expect(read.map(({ parts }) => parts)).toEqual(terms.map(({ words }) => words.length * 2 - 1))
  })

  test('a well-formed query finds what its logic says, however deep its brackets', async () => {
    const FINDS = { fox: 'ab', hen: 'bc', blue: 'c', '"red fox"': 'a', 'fen*': 'a', 解析: 'e' }
    const [OR, AND, ATOM] = [0, 1, 2]
    const within = (binding, part) => (part.binding < binding ? `(${part.q})` : part.q)
    const joined = (binding, operator, parts, quantifier) => ({
      binding,
      q: parts.map((part) => within(binding, part)).join(operator),
      finds: (name) => parts[quantifier](({ finds }) => finds(name)),
    })
    const { query } = fc.letrec((tie) => ({
      query: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc
          .constantFrom(...Object.keys(FINDS))
          .map((q) => ({ binding: ATOM, q, finds: (name) => FINDS[q].includes(name) })),
        fc
          .tuple(fc.constantFrom(' ', ' AND '), tie('query'), tie('query'))
          .map(([operator, ...parts]) => joined(AND, operator, parts, 'every')),
        fc.tuple(tie('query'), tie('query')).map((parts) => joined(OR, ' OR ', parts, 'some')),
        fc.tuple(fc.constantFrom('NOT ', '-'), tie('query')).map(([operator, part]) => ({
          binding: AND,
          q: operator + within(ATOM, part),
          finds: (name) => !part.finds(name),
        })),
        fc.tuple(fc.constantFrom(1, 25), tie('query')).map(([depth, part]) => ({
          ...part,
          binding: ATOM,
          q: '('.repeat(depth) + part.q + ')'.repeat(depth),
        })),
      ),
    }))
    for (const { q, finds } of fc.sample(query, { seed: 4, numRuns: 80 }))
      expect([q, await found({ q, under })]).toEqual([q, [...'abcdef'].filter(finds)])
  })

  test('GraphQL gives the same', async () => {
    const { items, ...rest } = await search({ q: 'fox', under, kind: ['note'], limit: 1 })
    const query = `query ($q: String) { dmsSearch(q: $q, under: ${under}, kind: ["note"], limit: 1) {
      items { id highlights { field snippet } } facets totalDocs page hasNextPage } }`
    expect(await site.admin.graphql(query, { q: 'fox \ud800' })).toEqual({
      data: {
        dmsSearch: { items: [{ id: items[0].id, highlights: items[0].highlights }], ...rest },
      },
    })
    expect((await (await site.member()).graphql(query, { q: 'fox' })).errors).toMatchObject([
      { extensions: { code: 'access.denied' } },
    ])
  })
})

test('a file is found by the parts of its name, before its content is read', async () => {
  const { name } = await upload(await cabinet(), 'x', 'QuarterlyReport2031_final-v2.txt')
  for (const q of [name, 'quarterly', 'report 2031', 'report2031', 'final-v2', 'quarterlyrep*'])
    expect([q, await found({ q })]).toEqual([q, [name]])
})

test('terms may lie far apart, and a phrase is found wherever it stands', async () => {
  const words = Array.from({ length: 4500 }, (_, at) => `far${at}x`)
  await note(await cabinet(), 'Long', words.join(' '), { tags: ['lengthy'] })
  for (const q of ['far0x far4499x lengthy', `"${words.slice(1990, 2010).join(' ')}"`])
    expect(await found({ q })).toEqual(['Long'])
  expect(await found({ q: 'far0x NOT far4499x' })).toEqual([])
})

test.each(['walrus', '海象'])('%s ranks by name, tag, description, then content', async (word) => {
  const parent = await cabinet()
  await note(parent, word, '')
  await note(parent, 'tag', '', { tags: [word] })
  await note(parent, 'description', '', { description: word })
  await note(parent, 'often', `${word} and `.repeat(100))
  await note(parent, 'once', word)
  expect(await ranked({ q: word })).toEqual([word, 'tag', 'description', 'often', 'once'])
})

describe('highlights', () => {
  test('mark each match in its field, and all else stays text', async () => {
    await note(await cabinet(), '<b>Ötter</b>', '<script>alert("otter & co")</script>', {
      metadata: { nested: [{ animal: '<mark>otters' }] },
    })
    expect((await search({ q: 'otter* NOT (co AND nothing)' })).items[0].highlights).toEqual([
      { field: 'name', snippet: '&lt;b&gt;<mark>Ötter</mark>&lt;/b&gt;' },
      { field: 'metadata', snippet: '&lt;mark&gt;<mark>otters</mark>' },
      {
        field: 'content',
        snippet: '&lt;script&gt;alert(&quot;<mark>otter</mark> &amp; co&quot;)&lt;/script&gt;',
      },
    ])
  })

  test('quote a note as it reads, unless only its source matches', async () => {
    const markdown =
      '# Lemming\n\n| a | b |\n| - | - |\n| **1** | `2` |\n\n- [x] [Map](https://narwhal.example)\n  ![Ice](i.png)'
    await note(await cabinet(), 'Arctic', markdown)
    const snippet = async (q) => (await search({ q })).items[0].highlights[0].snippet
    expect(await snippet('lemming')).toBe('<mark>Lemming</mark> a b 1 2 Map Ice')
    expect(await snippet('narwhal')).toContain('https://<mark>narwhal</mark>.example')
  })

  test('are short, whatever the text', async () => {
    const parent = await cabinet()
    await note(parent, 'a', `${'before '.repeat(3000)}sea lion${' after'.repeat(3000)}`)
    await note(parent, 'b', `sea ${'.'.repeat(50_000)} lion`)
    const [a, b] = (await search({ q: '"sea lion"', sort: 'name' })).items
    expect(a.highlights[0].snippet).toMatch(/^….{1,80}<mark>sea lion<\/mark>.{1,150}…$/)
    expect(b.highlights[0].snippet.length).toBeLessThan(600)
  })
})

describe('filters', () => {
  let owner, department, folder, file
  beforeAll(async () => {
    owner = await site.member()
    department = await site.admin.create('departments', { name: 'Legal' })
    const parent = await cabinet()
    folder = await site.admin.add('folder', parent, { name: 'yak folder', visibility: 'public' })
    await note(folder, 'yak note', '', { tags: ['Tax', 'Old'], isTemplate: true, owner: owner.id })
    file = await upload(parent, 'a,b', 'yak.csv', {
      tags: ['Tax'],
      category: 'Invoices',
      status: 'review',
      department: department.id,
    })
    await site.sql(`update nodes set created_at = '2020-02-03T15:00Z' where id = $1`, [file.id])
    await site.sql(`update nodes set updated_at = '2021-01-01T15:00Z' where id = $1`, [folder.id])
    ok(await site.admin.get(`/dms/documents/${file.id}`))
  })

  test('each narrows the results', async () => {
    const [FOLDER, NOTE, FILE] = ['yak folder', 'yak note', 'yak.csv']
    for (const [filter, names] of [
      [{ kind: 'note' }, [NOTE]],
      [{ kind: ['note', 'folder'] }, [FOLDER, NOTE]],
      [{ category: 'Invoices' }, [FILE]],
      [{ status: 'review' }, [FILE]],
      [{ owner: owner.id }, [NOTE]],
      [{ department: department.id }, [FILE]],
      [{ visibility: 'public' }, [FOLDER, NOTE]],
      [{ template: true }, [NOTE]],
      [{ template: false }, [FOLDER, FILE]],
      ...['CSV', '.csv', 'text', 'text/csv'].map((format) => [{ format }, [FILE]]),
      [{ format: 'pdf' }, []],
      [{ tag: 'tax' }, [NOTE, FILE]],
      [{ tag: 'tax', kind: 'document' }, [FILE]],
      [{ under: folder.id }, [NOTE]],
      [{ scope: 'recent' }, [FILE]],
      [{ createdFrom: '2020-02-03', createdTo: '2020-02-03' }, [FILE]],
      [{ createdFrom: '2020-02-04' }, [FOLDER, NOTE]],
      [{ modifiedTo: '2021-01-01' }, [FOLDER]],
      [{ modifiedFrom: '2021-01-01T17:00:00+01:00' }, [NOTE, FILE]],
      [{ accessedFrom: inDays(-1) }, [FILE]],
      [{ accessedTo: inDays(-1) }, []],
      [{ kind: '' }, [FOLDER, NOTE, FILE]],
    ])
      expect([filter, await found({ q: 'yak', ...filter })]).toEqual([filter, names])
    expect(await found({ category: 'Invoices' })).toEqual([FILE])
  })

  test('facets count all results, not only the page', async () => {
    const counts = (...pairs) => pairs.map(([value, count]) => ({ value, count }))
    expect((await search({ q: 'yak', limit: 1 })).facets).toEqual({
      kind: expect.arrayContaining(counts(['document', 1], ['folder', 1], ['note', 1])),
      category: counts(['Invoices', 1]),
      status: counts(['draft', 2], ['review', 1]),
      format: counts(['text/csv', 1]),
      owner: counts([site.admin.id, 2], [owner.id, 1]),
      department: counts([department.id, 1]),
      tag: counts(['Tax', 2], ['Old', 1]),
    })
  })

  test.each([
    ['createdAt', 'yak.csv'],
    ['-createdAt', 'yak note'],
    ['updatedAt', 'yak folder'],
    ['-fileSize', 'yak.csv'],
    ['name', 'yak folder'],
  ])('sorting by %s puts %s first', async (sort, name) => {
    expect((await ranked({ q: 'yak', sort }))[0]).toBe(name)
  })

  test.each([
    ['q', 'a'.repeat(2001)],
    ['q', ['a', 'b']],
    ['kind', 'box'],
    ['owner', 'me'],
    ['under', '99999999999'],
    ['format', 'nonsense'],
    ['tag', 'a\0'],
    ['template', 'perhaps'],
    ['createdFrom', '2021-02-30'],
    ['sort', 'checksum'],
    ['page', 0],
    ['page', 1e30],
    ['limit', 201],
  ])('a bad %s is refused by name (%#)', async (name, value) => {
    const { status, body } = await site.admin.get('/dms/search', { [name]: value })
    expect([status, body.errors[0].message]).toEqual([400, expect.stringMatching(`^${name}`)])
  })
})

describe('the index follows', () => {
  test('a rename and an edit of a note, at once', async () => {
    const node = await note(await cabinet(), 'ibex', 'gazelle')
    ok(await site.admin.change(node, { name: 'oryx', content: 'impala' }))
    expect(await found({ q: 'ibex OR gazelle' })).toEqual([])
    expect(await found({ q: 'oryx impala' })).toEqual(['oryx'])
  })

  test('a new version, and a restored one', async () => {
    const file = await upload(await cabinet(), 'badger', 'a.txt')
    await index()
    await addVersion(file, 'marten')
    expect(await found({ q: 'badger' })).toEqual([])
    await index()
    expect((await search({ q: 'marten' })).items).toMatchObject([{ indexStatus: 'indexed' }])
    ok(await site.admin.post(`/dms/documents/${file.id}/versions/1/restore`))
    await index()
    expect(await found({ q: 'badger NOT marten' })).toHaveLength(1)
  })

  test('a version that comes while the one before is being read', async () => {
    const file = await upload(await cabinet(), 'heron', 'a.txt')
    const parser = parserOf(site.payload)
    const { extractText } = parser
    jest.spyOn(parser, 'extractText').mockImplementationOnce(async (source) => {
      await addVersion(file, 'stork')
      await eventually(async () => expect(await found({ q: 'stork' })).toHaveLength(1))
      return extractText(source)
    })
    await index()
    expect(await found({ q: 'heron' })).toEqual([])
    expect(await found({ q: 'stork' })).toHaveLength(1)
  })

  test('a subtree into the trash and out of it, and a copy', async () => {
    const parent = await cabinet()
    const folder = await site.admin.add('folder', parent)
    await upload(folder, 'lemur', 'a.txt')
    ok(await site.admin.post(`/dms/documents/${folder.id}/trash`))
    await index()
    expect(await found({ q: 'lemur' })).toEqual([])
    ok(await site.admin.post(`/dms/documents/${folder.id}/restore`))
    expect(await found({ q: 'lemur' })).toEqual(['a.txt'])
    ok(await site.admin.post(`/dms/documents/${folder.id}/copy`, { parent: parent.id }))
    await index()
    expect(await found({ q: 'lemur' })).toEqual(['a.txt', 'a.txt'])
  })
})

describe('what is hidden', () => {
  const expectNoTrace = async (q, caller) => {
    const nothing = await search({ q: 'nowhere' }, caller)
    expect(nothing).toMatchObject({ items: [], totalDocs: 0 })
    expect(await search({ q }, caller)).toEqual(nothing)
  }

  test('leaves no trace, be it personal, a locked stub or a draft', async () => {
    const reader = await site.member()
    const parent = await cabinet({ visibility: 'public' })
    const hidden = []
    for (const visibility of ['private', 'personal'])
      hidden.push(await upload(parent, 'quokka', 'numbat.txt', { visibility, tags: ['bilby'] }))
    const open = await note(parent, 'Open', 'wombat')
    ok(await site.admin.change(open, { draftContent: 'wombat dingo' }))
    await index()

    expect(await found({ q: 'quokka numbat bilby' })).toHaveLength(2)
    expect((await reader.items(parent)).items.filter(({ locked }) => locked)).toHaveLength(1)
    for (const q of ['quokka', 'numbat', 'bil*', 'dingo']) await expectNoTrace(q, reader)
    for (const q of ['wombat OR dingo OR quokka', 'NOT nowhere', '']) {
      const result = await search({ q, under: parent.id }, reader)
      expect(result.totalDocs).toBe(1)
      expect(JSON.stringify(result)).not.toMatch(/quokka|numbat|bilby|dingo|text\/plain/)
    }
    const searchUnder = async ({ id }) => outcome(await reader.get('/dms/search', { under: id }))
    expect(await searchUnder(hidden[0])).toBe('403 access.denied')
    expect(await searchUnder(hidden[1])).toBe('404 node.not_found')
  })

  test('is gone with the next request after a revocation', async () => {
    const reader = await site.member()
    const parent = await cabinet()
    const file = await upload(parent, 'pangolin', 'a.txt')
    const grant = await site.admin.grant(parent, reader, 'view')
    const thumbnail = async () => outcome(await reader.get(`/dms/documents/${file.id}/thumbnail`))
    await index()
    expect([await found({ q: 'pangolin' }, reader), await thumbnail()]).toEqual([['a.txt'], '200'])
    ok(await site.admin.delete(`/access-permissions/${grant.id}`))
    await expectNoTrace('pangolin', reader)
    expect(await thumbnail()).toBe('404 node.not_found')
  })

  test('leaves no gap in a page', async () => {
    const reader = await site.member()
    const parent = await cabinet()
    for (let at = 0; at < 10; at++)
      await note(parent, `n${at}`, 'tapir', { visibility: at % 2 ? 'public' : 'private' })
    const pages = []
    for (const page of [1, 2, 3, 4])
      pages.push(await search({ q: 'tapir', limit: 2, page }, reader))
    expect(pages.map(({ items }) => items.map(({ name }) => name).join())).toEqual([
      'n9,n7',
      'n5,n3',
      'n1',
      '',
    ])
    expect(pages.map(({ hasNextPage }) => hasNextPage)).toEqual([true, true, false, false])
    expect(pages.map(({ totalDocs }) => totalDocs)).toEqual([5, 5, 5, 5])
  })

  test('is everything, for those who are no active members', async () => {
    const callers = [
      site.anonymous,
      await site.customer(),
      await site.member({ status: 'suspended' }),
    ]
    for (const caller of callers)
      expect([401, 403]).toContain((await caller.get('/dms/search', { q: 'tapir' })).status)
  })
})

test('reindexing rebuilds a lost index, reports progress and changes no node', async () => {
  const parent = await cabinet({ name: 'okapi' })
  await note(parent, 'Note', 'okapi', { tags: ['bongo'] })
  await upload(parent, 'okapi', 'a.txt', { tags: ['bongo'] })
  await index()
  const everything = () => Promise.all(['okapi', 'bongo'].map((q) => search({ q })))
  const before = await everything()
  await site.sql('delete from chancery_words')
  expect(await found({ q: 'okapi' })).toEqual([])

  const [{ total }] = await site.sql('select count(*)::int as total from nodes')
  const reports = []
  const result = await reindex(site.payload, { onProgress: (report) => reports.push(report) })
  expect(result).toEqual({ total, waiting: 0 })
  expect([reports[0], reports.at(-1)]).toEqual([
    { done: 0, total },
    { done: total, total },
  ])
  expect(await everything()).toEqual(before)
  expect(before.map(({ totalDocs }) => totalDocs)).toEqual([3, 2])
})

test('the reindex command prints its progress', async () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => undefined)
  expect(await run('reindex', { start: async () => site.payload })).toBe(0)
  expect(log).toHaveBeenLastCalledWith(expect.stringMatching(/^Indexed ([1-9]\d*) of \1$/))
})

test('a word with hundreds of hits, which are judged another way, finds only what the member can view', async () => {
  const [member, parent] = [await site.member(), await cabinet()]
  await site.admin.grant(parent, member, 'view')
  await note(parent, 'Inherited', 'plentiful')
  const cut = (name) => note(parent, name, 'plentiful', { inheritPermissions: false })
  await site.admin.grant(await cut('Granted'), member, 'view')
  await site.sql(
    `insert into chancery_words select node_id, n, words, text from chancery_words, generate_series(2, 1000) n
     where node_id = $1 and chunk = 1`,
    [(await cut('Withheld')).id],
  )
  expect(await found({ q: 'plentiful' }, member)).toEqual(['Granted', 'Inherited'])
})

test('other spellings of a filter or a sort count, and an unknown one is refused', async () => {
  const parent = await cabinet()
  await upload(parent, 'BEGIN:VCARD\nVERSION:3.0\nFN:Ada\nEND:VCARD\n', 'a.vcf')
  await upload(parent, 'fLaC\0\0\0\0', 'b.flac')
  const among = (query) => ranked({ under: parent.id, depth: 0, _: 1, ...query })
  expect(await among({ 'created[from]': inDays(-1), sort: 'size' })).toEqual(['b.flac', 'a.vcf'])
  expect(await among({ format: ['vcf', 'flac'], sort: '-size' })).toEqual(['a.vcf', 'b.flac'])
  for (const key of ['created[from]', 'updatedFrom'])
    expect(await among({ [key]: inDays(1) })).toEqual([])
  expect((await site.admin.items(parent, { sort: '-created' })).items[0].name).toBe('b.flac')
  for (const key of ['tags', 'created[after]']) {
    const { status, body } = await site.admin.get('/dms/search', { [key]: 'x' })
    expect([status, body.errors[0].message]).toEqual([
      400,
      expect.stringContaining(`${key}. It takes kind, `),
    ])
  }
})

test('a pasted paragraph finds its note', async () => {
  const q = Array.from({ length: 150 }, (_, at) => `pasted${at}`).join(' ')
  await note(await cabinet(), 'Source', q)
  expect(await found({ q })).toEqual(['Source'])
})

test('snippets keep words whole, and repeat none', async () => {
  const words = Array.from({ length: 90 }, (_, at) => (at % 16 === 10 ? 'narwhal' : `filler${at}x`))
  await note(await cabinet(), 'Snippets', words.join(' '))
  const [{ highlights }] = (await search({ q: 'narwhal' })).items
  const shown = highlights.flatMap(({ snippet }) =>
    snippet.split(/…|<mark>narwhal<\/mark>| /).filter(Boolean),
  )
  expect(highlights).toHaveLength(3)
  expect(words).toEqual(expect.arrayContaining(shown))
  expect(shown).toEqual([...new Set(shown)])
})
