import { ok } from '../../support/client.js'
import { useSite } from '../../support/site.js'

describe("a data API's roles", () => {
  const site = useSite()
  const warning = async () =>
    ok(await site.admin.get('/dms/status')).warnings.find(({ code }) => code === 'database.exposed')

  beforeAll(() => site.sql('create role anon; create role authenticated'))
  afterEach(() => site.sql('drop owned by anon, authenticated'))

  test('are warned of, until the cure in the warning is run', async () => {
    expect(await warning()).toBeUndefined()
    await site.sql('grant all on all tables in schema public to anon, authenticated')
    const { message } = await warning()
    expect(message).toContain('anon, authenticated.')
    await site.sql(message.slice(message.indexOf('revoke all')))
    expect(await warning()).toBeUndefined()
  })

  test.each([
    ['grant select (title) on posts to anon', false],
    ['grant select (text) on nodes_texts to anon', true],
    ['grant delete on audit_logs to authenticated', true],
    ['grant select on files to anon; alter table files enable row level security', false],
  ])('after "%s", the warning is %s', async (grant, isExpected) => {
    await site.sql(grant)
    expect((await warning()) !== undefined).toBe(isExpected)
  })
})
