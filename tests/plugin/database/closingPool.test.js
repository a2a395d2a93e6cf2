import { useSite } from '../../support/site.js'

const site = useSite()

test('a pool that closes answers those who still wait for a connection', async () => {
  const pool = new site.payload.db.pg.Pool({ connectionString: site.databaseUrl, max: 1 })
  const held = await pool.connect()
  const answers = []
  pool.query('select').catch(({ message }) => answers.push(message))
  const closed = pool.end()
  held.release()
  await closed
  expect(answers).toEqual([expect.stringContaining('was closed')])
})
