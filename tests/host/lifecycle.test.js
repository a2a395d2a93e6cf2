import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'

import { isRunning } from '../../server/bin/prepare.js'
import { clientFor, ok, outcome } from '../support/client.js'
import { sha256 } from '../support/files.js'
import {
  ADMIN,
  runCommand,
  scratchFolder,
  signIn,
  START_TIMEOUT_MS,
  startHost,
} from '../support/host.js'
import { startMailServer } from '../support/mailServer.js'
import { listenOnLoopback } from '../support/ports.js'
import { eventually } from '../support/time.js'

// The tests follow one site through its life, so each builds on the one before.
let scratch, mail, host, admin, cabinet
const inData = (...parts) => path.join(scratch, 'my data', ...parts)
const pidIn = (...parts) => Number.parseInt(fs.readFileSync(inData(...parts), 'utf8'))

async function start(env) {
  host = await startHost({ DATA_DIR: inData(), ADMIN_PASSWORD: '', SMTP_URL: mail.url, ...env })
  // The same token each time, which shows that the secret and the session were kept.
  admin &&= clientFor(host.url, admin.token, { id: admin.id })
}

beforeAll(async () => {
  scratch = await scratchFolder()
  mail = await startMailServer()
  await start()
}, START_TIMEOUT_MS)

afterAll(async () => {
  await host?.stop()
  await mail.stop()
  fs.rmSync(scratch, { recursive: true })
})

test('the first start prints the address and a password that works', async () => {
  expect(host.output()).toContain(`${host.url}/admin`)
  const [, password] = /Password: (\S+)/.exec(host.output())
  admin = await signIn(host.url, { email: ADMIN.email, password })
  expect(admin.chancery.admin).toBe(true)
  for (const route of ['/healthz', '/readyz', '/admin/login'])
    expect((await fetch(host.url + route)).status).toBe(200)
  cabinet = await admin.add('cabinet', null, { name: 'Kept' })
})

test('GraphQL answers from the built bundle, with the same rules', async () => {
  const account = { email: 'kim@example.com', username: 'kim', password: 'long enough' }
  await admin.create('users', account)
  const kim = await signIn(host.url, { username: 'kim', password: account.password })
  expect(
    (
      await kim.graphql(
        '{ dmsItems(tab: "private") { items { name locked } } Nodes(where: { name: { equals: "Kept" } }) { totalDocs } }',
      )
    ).data,
  ).toEqual({
    dmsItems: { items: [{ name: 'Kept', locked: true }] },
    Nodes: { totalDocs: 0 },
  })
  const { errors } = await kim.graphql(
    `mutation { updateNode(id: ${cabinet.id}, data: { name: "x" }) { id } }`,
  )
  expect(errors[0].extensions.code).toBe('access.denied')
})

test('a file of 100 MB goes up and comes back, and one byte more is refused', async () => {
  const bytes = Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(100 * 1024 * 1024 - 9)])
  const { doc } = ok(await admin.upload(cabinet, bytes, 'large.pdf'))
  expect(sha256(ok(await admin.download(doc)))).toBe(sha256(bytes))
  expect(
    outcome(await admin.upload(cabinet, Buffer.concat([bytes, Buffer.from('!')]), 'larger.pdf')),
  ).toBe('413 file.too_large')
})

test('a second server on the same port stops by itself, and leaves the first alone', async () => {
  await expect(startHost({ DATA_DIR: inData(), PORT: new URL(host.url).port })).rejects.toThrow(
    /PORT \d+.*EADDRINUSE/,
  )
  ok(await admin.get('/nodes'))
})

test.each([
  ['SIGTERM to npm', {}],
  ['Ctrl-C', { signal: 'SIGINT', group: true }],
])('%s stops everything, and the next start prints no password', async (_how, signal) => {
  const processes = [pidIn('postgres.owner'), pidIn('postgres', 'postmaster.pid')]
  await host.stop(signal)
  expect(processes.filter(isRunning)).toEqual([])
  await start()
  expect(host.output()).not.toMatch(/Password|Installing|Building/)
  ok(await admin.get(`/nodes/${cabinet.id}`))
})

test('kill -9 of the whole group, amid writes, loses nothing that was acknowledged', async () => {
  await mail.stop()
  const kim = await signIn(host.url, { username: 'kim', password: 'long enough' })
  ok(await kim.ask(cabinet))
  const acknowledged = []
  const keepUploading = async () => {
    for (let n = 0; n < 1000; n++)
      acknowledged.push(ok(await admin.upload(cabinet, randomBytes(20_000).toString('hex'))).doc)
  }
  const writers = Promise.allSettled([1, 2, 3, 4].map(keepUploading))
  await eventually(() => expect(acknowledged.length).toBeGreaterThan(20))
  await host.stop({ signal: 'SIGKILL', group: true })
  await writers

  await mail.restart()
  await start()
  const { docs } = ok(
    await admin.get('/nodes', { 'where[name][equals]': 'file.txt', limit: 0, depth: 0 }),
  )
  expect(docs.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged.map(({ id }) => id)))
  for (const doc of docs) expect(sha256(ok(await admin.download(doc)))).toBe(doc.checksum)
  expect(ok(await admin.get('/dms/audit/verify')).ok).toBe(true)
  await mail.waitFor(ADMIN, /asks for access/)
})

test('a database left running by a killed server is taken over, and stopped in the end', async () => {
  const postgres = pidIn('postgres', 'postmaster.pid')
  process.kill(pidIn('postgres.owner'), 'SIGKILL')
  await host.stop()
  await start()
  expect(pidIn('postgres', 'postmaster.pid')).toBe(postgres)
  await host.stop()
  expect(isRunning(postgres)).toBe(false)
})

test('an upload to a store that never answers is refused in time, and leaves no document', async () => {
  const silent = http.createServer((request) => request.resume())
  await start({
    S3_ENDPOINT: `http://127.0.0.1:${await listenOnLoopback(silent)}`,
    S3_BUCKET: 'records',
    S3_ACCESS_KEY_ID: 'id',
    S3_SECRET_ACCESS_KEY: 'secret',
    S3_TIMEOUT: '1',
    RUN_WORKER: 'false',
  })
  const refused = await admin.upload(cabinet, 'Unheard', 'Unheard.txt')
  const { items } = await admin.items(cabinet, { search: 'Unheard' })
  await host.stop()
  silent.close().closeAllConnections()
  expect([outcome(refused), items]).toEqual(['503 file.store_unavailable', []])
})

test('with RUN_WORKER=false, mail waits for `npm run worker`', async () => {
  await start({ RUN_WORKER: 'false' })
  const [request] = ok(await admin.get('/access-requests')).docs
  ok(await admin.answer(request, 'approve'))
  const owed = ok(
    await admin.get('/deliveries', {
      'where[message][equals]': `request.decided:${request.id}`,
      'where[channel][equals]': 'email',
    }),
  )
  expect(owed.docs).toMatchObject([{ status: 'queued' }])

  const worker = await startHost(
    { DATA_DIR: inData(), SMTP_URL: mail.url, RUN_WORKER: 'false' },
    'worker',
  )
  await mail.waitFor({ email: 'kim@example.com' }, /approved/).finally(worker.stop)
  ok(await admin.get('/nodes'))
})

test('the commands read everything again, and name a damaged file', async () => {
  const run = (script) => runCommand(script, { DATA_DIR: inData() })
  const { doc } = ok(await admin.upload(cabinet, 'a pangolin', 'Rare.txt'))
  expect(await run('reindex')).toMatchObject({
    code: 0,
    output: expect.stringMatching(/Indexed (\d+) of \1/),
  })
  expect(ok(await admin.get('/dms/search', { q: 'pangolin' })).items).toMatchObject([
    { id: doc.id },
  ])

  const [{ filename }] = ok(await admin.get('/files', { 'where[node][equals]': doc.id })).docs
  fs.appendFileSync(inData('files', filename), '!')
  const { code, output } = await run('check-files')
  expect([code, output]).toEqual([
    1,
    expect.stringMatching(/"Rare.txt".*do not match[^]*and 1 are not/),
  ])
  ok(await admin.get('/nodes'))
})

test('a wrong setting stops the start and is named', async () => {
  await expect(startHost({ MAX_FILE_SIZE: '100MB' })).rejects.toThrow(
    /MAX_FILE_SIZE: must be a whole number/,
  )
})
