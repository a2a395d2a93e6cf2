import fs from 'node:fs/promises'
import path from 'node:path'

import pg from 'pg'

/** Runs a statement on the shared host's embedded database. */
export async function sql(text, values) {
  const { dataDirectory } = JSON.parse(process.env.TEST_SHARED_HOST)
  const read = (file) => fs.readFile(path.join(dataDirectory, file), 'utf8')
  const client = new pg.Client({
    host: '127.0.0.1',
    port: Number((await read('postgres/postmaster.pid')).split('\n')[3]),
    user: 'postgres',
    password: await read('secrets/database'),
    database: 'chancery',
  })
  await client.connect()
  return client.query(text, values).finally(() => client.end())
}
