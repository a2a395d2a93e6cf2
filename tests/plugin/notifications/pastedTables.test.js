import { receiptOf } from '../../support/campaigns.js'
import { useSite } from '../../support/site.js'

const site = useSite()
const people = {}

beforeAll(async () => {
  for (const name of ['ann', 'sales', 'bob', 'lee'])
    people[name] = await site.member({}, { username: name, email: `${name}@x.example` })
})

/** `#ann` stands for ann's id. */
const filledIn = (text) => text.replaceAll(/#(\w+)/g, (_all, name) => people[name].id)

async function read(text) {
  const specificUsers = Array.isArray(text) ? text.map(filledIn) : filledIn(text)
  const { users, warnings } = receiptOf(
    await site.admin.post('/notifications/audience-preview', { specificUsers }),
  )
  return [users.map(({ email }) => email.split('@')[0]).join(' '), warnings]
}

test.each([
  ['#ann,bob@x.example\n#sales,lee@x.example'],
  [['#ann,bob@x.example', '#sales,lee@x.example']],
  ['#ann, bob@x.example\r\n#sales, lee@x.example\r\n'],
  ['bob@x.example;#ann\nlee@x.example;#sales'],
  ['#ann,bob@x.example;\n#sales,lee@x.example;'],
  ['\ufeffNo,Name,E-mail,Team\n#ann,Ann,bob@x.example,Sales\n#sales,Lee Li,lee@x.example,Sales'],
  ['Nr;Name;Adresse;Betrag\n#ann;Bob;bob@x.example;1,2\n#sales;Lee;lee@x.example;2,3\n;;;'],
  ['Name\tEmail\tTeam\nAnn\tbob@x.example\tSales, Ann\n\tlee@x.example\t#ann\n\t\t'],
  ['"#ann","Doe, Ann","bob@x.example"\n"#sales","Li\n#ann\nsales","lee@x.example"'],
  ['#ann,Doe, Ann,bob@x.example\n#sales,Lee,lee@x.example'],
  ['#ann,Bob B <bob@x.example>\n#sales,"Li, Lee" <lee@x.example>'],
  ['Ann,bob@x.example\nSales,lee@x.example'],
  ['A-7,Ann,bob@x.example\n#ann,Sales,lee@x.example'],
  ['#ann,bob@x.example,lee@x.example\n#sales,lee@x.example,'],
  ['#ann,"Bob,bob@x.example\n#sales,Lee,lee@x.example'],
  ['| No | Email |\n| #ann | bob@x.example |\n| #sales | lee@x.example |'],
  ['Email\nbob@x.example\nlee@x.example'],
  ['No Email\n#ann bob@x.example\n#sales lee@x.example'],
  ['Team,Username,Age\nSales,bob,#ann\nSales,lee,#sales'],
  ['#ann,bob@x.example,Sales\tNorth\n#sales,lee@x.example,Sales'],
  ['#ann,bob@x.example,a;b\n#ann,bob@x.example,c;d\n#sales,lee@x.example,e'],
  ['#ann\tbob@x.example\n#sales,lee@x.example'],
  ['#ann,bob@x.example\n#ann,bob@x.example\n#sales;lee@x.example'],
  ['| No | Email |\n|---|:--|\n| #ann | bob@x.example |\n| #sales | lee@x.example |'],
  ['| id | age |\n| --- | --- |\n| #bob | #ann |\n| #lee | #sales |'],
  ['#ann\nBob Brown\nbob@x.example\n#sales\nLee Li\nlee@x.example'],
  ['No\nMail\nName\n\n#ann\nbob@x.example\nBob Brown\n\n#sales\nlee@x.example\nLee Li'],
  ['id\tage\n#bob\t#ann\n#lee\t#sales'],
])('the table %j reaches two people, without a warning', async (text) => {
  expect(await read(text)).toEqual(['bob lee', []])
})

test.each([
  ['No,Email\n#ann,bob@x.example'],
  ['Nr;Adresse\n#ann;bob@x.example'],
  ['#ann,Bob Brown,bob@x.example'],
  ['#ann\tbob@x.example'],
])('the single row %j reaches one person', async (text) => {
  expect(await read(text)).toEqual(['bob', []])
})

test.each([
  ['No,Name,Email\n#ann,Bob,bob@x.example\n#sales,Lee,lee@x.exmaple', '"lee@x.exmaple"'],
  ['#ann,bob@x.example\n#sales,lee.x.example', '"lee.x.example"'],
  ['#sales,Lee,lee.x.example\n#ann,Bob,bob@x.example', '"lee.x.example"'],
  ['Name\tEmail\nBob\tbob@x.example\nSales\t', 'The row "Sales" has no email address'],
  ['#sales\tBob\tbob@x.example\n#ann', 'has no email address'],
  ['No,Email\n#sales,bob@x.example\n#ann', 'has no email address'],
  ['Name,Email\nSales,none\nBob,bob@x.example', '"none"'],
  ['Name,Email\nBob,bob@x.example\nSales,', 'The row "Sales," has no email address'],
])('a slip in %j is the only warning', async (text, warning) => {
  expect(await read(text)).toEqual(['bob', [expect.stringContaining(warning)]])
})

test('one stray name does not make a table of a list', async () => {
  expect(await read('bob@x.example\nNo One\nlee@x.example\n#ann')).toEqual([
    'ann bob lee',
    [expect.stringContaining('"No One"')],
  ])
})

test('usernames beside a column of numbers are read so, and the sender is told', async () => {
  expect(await read('#ann,bob\n#sales,lee')).toEqual([
    'bob lee',
    [expect.stringContaining('usernames in column 2')],
  ])
})

test.each([
  ['#ann,#sales,#bob,#lee'],
  ['#ann, #sales\n#bob, #lee'],
  ['ann;sales\nbob;lee'],
  ['#ann\nsales\nbob@x.example\nLee <lee@x.example>'],
  ['#ann, sales, bob@x.example, lee'],
  ['ann, sales@x.example\n#bob, lee@x.example'],
  ['ann, sales\nbob@x.example, #lee'],
  ['ann,sales\nbob@x.example,lee'],
  ['ann@x.example, sales@x.example\nbob@x.example, lee'],
  ['ann@x.example, sales, #bob\nlee@x.example'],
  ['#ann,\nsales,\nbob@x.example,\nlee@x.example'],
  ['#ann, sales\nbob, #lee'],
  ['#ann\nsales@x.example\n#bob\nlee@x.example'],
])('the list %j still reaches everyone on it', async (text) => {
  expect(await read(text)).toEqual(['ann sales bob lee', []])
})

test.each([
  ['#ann,bob@x.example', 'ann bob'],
  ['bob@x.example;Bob;#ann', 'ann bob'],
  ['#ann,sales,bob@x.example,lee', 'ann sales bob lee'],
  ['#ann;bob@x.example\nlee@x.example', 'ann bob lee'],
  ['sales@x.example\nBob Brown\tbob@x.example\n#ann\nlee@x.example', 'ann sales bob lee'],
])('in %j a number may be an id or a cell, so the sender is told', async (text, reached) => {
  expect(await read(text)).toEqual([
    reached,
    [expect.stringContaining(`"${people.ann.id}" was read as the id of a member`)],
  ])
})

test('a campaign goes to the rows of a table, and to nobody else', async () => {
  const specificUsers = filledIn('#ann,bob@x.example\n#sales,lee@x.example')
  const { id } = receiptOf(await site.admin.send({ specificUsers, audienceType: 'specific' }))
  expect(
    await site.sql('select user_id as id from deliveries where campaign_id = $1 order by 1', [id]),
  ).toEqual([{ id: people.bob.id }, { id: people.lee.id }])
})
