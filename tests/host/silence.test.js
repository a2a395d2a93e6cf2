// Next has its own copy of the plugin, and its own ways to answer, so this needs the real panel.
import supertest from 'supertest'

import { ok, outcome } from '../support/client.js'
import { ADMIN, signIn, START_TIMEOUT_MS, startHost } from '../support/host.js'
import { startOwnPostgres } from '../support/ownPostgres.js'
import { startSilentLink } from '../support/silentLink.js'
import { eventually } from '../support/time.js'

let postgres, link, host

beforeAll(async () => {
  postgres = await startOwnPostgres()
  link = await startSilentLink(postgres.url)
  host = await startHost({ DATABASE_URL: link.urlFor(postgres.url), DATABASE_TIMEOUT: '2' })
}, START_TIMEOUT_MS)

afterAll(async () => {
  await host?.stop()
  link.close()
  postgres.stop()
}, 60_000)

test('the panel, GraphQL and sign-in answer while Postgres is silent, and work again after it', async () => {
  const admin = await signIn(host.url, ADMIN)
  const page = () => supertest(host.url).get('/admin').set('Authorization', `JWT ${admin.token}`)
  const count = () => admin.graphql('{ Nodes { totalDocs } }')
  await Promise.all([eventually(() => page().expect(200)), count()])

  link.silence()
  const [panel, { errors }, login] = await Promise.all([
    page().expect(503),
    count(),
    admin.post('/users/login', ADMIN),
    supertest(host.url).get('/readyz').expect(503),
  ])
  expect(panel.text).toContain('The database does not answer.')
  expect(errors[0].extensions.code).toBe('database.unavailable')
  expect(outcome(login)).toBe('503 database.unavailable')

  link.answerNewOnly()
  await eventually(() => page().expect(200))
  await eventually(async () => ok(await admin.post('/nodes', { name: 'Back', kind: 'cabinet' })))
  expect(host.output()).not.toMatch(/Unhandled rejection|ERR_HTTP_HEADERS_SENT/)
}, 120_000)
