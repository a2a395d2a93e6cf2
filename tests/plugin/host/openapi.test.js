import { createHmac } from 'node:crypto'

import { validate } from '@readme/openapi-parser'
import Ajv from 'ajv/dist/2020.js'
import { describeApi } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { useSite } from '../../support/site.js'

const bounceSecret = 'a secret for bounce reports'
const site = useSite({
  plugin: {
    routes: { dms: '/records', notifications: '/news' },
    bounceSecret,
    oidc: { issuer: 'http://127.0.0.1:1', clientId: 'never', clientSecret: 'used' },
    extend: { nodes: { fields: [{ name: 'due-date', type: 'text', virtual: true }] } },
  },
})
let api, member

beforeAll(async () => {
  member = await site.member()
  api = ok(await member.get('/records/openapi.json'))
})

const operations = () =>
  Object.entries(api.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ ...operation, method, path })),
  )

test('members get the description that host code gets, and nobody else does', async () => {
  expect(api).toEqual(await describeApi(site.payload))
  expect(outcome(await site.anonymous.get('/records/openapi.json'))).toBe('401 auth.required')
  expect(outcome(await (await site.customer()).get('/records/openapi.json'))).toBe(
    '403 member.required',
  )
})

test('it is valid OpenAPI 3.1', async () => {
  expect(await validate(JSON.parse(JSON.stringify(api)))).toMatchObject({
    valid: true,
    warnings: [],
  })
  expect(new Set(operations().map(({ operationId }) => operationId)).size).toBe(operations().length)
})

test('it has exactly the routes that are mounted', () => {
  const mounted = site.payload.config.endpoints
    .filter(({ path }) => /^\/(records|news)\b/.test(path))
    .map(({ method, path }) => `${method} /api${path.replaceAll(/:(\w+)/g, '{$1}')}`)
  expect(mounted.length).toBeGreaterThan(60)
  expect(
    operations()
      .map(({ method, path }) => `${method} ${path}`)
      .sort(),
  ).toEqual([...mounted, 'delete /api/users/{id}/oidc'].sort())
})

test("a host's field is in it, also under a name that GraphQL forbids", () => {
  for (const name of ['NodesRecord', 'Hit'])
    expect(api.components.schemas[name].properties['due-date'].anyOf).toContainEqual({
      type: 'string',
    })
})

test('inputs have the limits of the schemas that validate them', () => {
  const search = api.paths['/api/records/search'].get.parameters
  expect(search.find(({ name }) => name === 'limit')).toMatchObject({
    in: 'query',
    required: false,
    schema: { type: 'integer', minimum: 1, maximum: 200, default: 20 },
  })
  expect(
    api.paths['/api/records/access-request'].post.requestBody.content['application/json'].schema,
  ).toMatchObject({
    required: ['documentId', 'justification'],
    properties: {
      documentId: { type: 'integer' },
      justification: { type: 'string', maxLength: 2000 },
    },
  })
  expect(
    api.paths['/api/records/upload'].post.requestBody.content['multipart/form-data'].schema
      .required,
  ).toEqual(['file'])
})

test('just the routes that are described as public answer a stranger without asking for a sign-in', async () => {
  for (const { method, path, security } of operations().filter(({ method }) => method !== 'head')) {
    const response = await site.anonymous[method](
      path.replace('/api', '').replaceAll(/{\w+}/g, '1'),
    )
    expect([method, path, outcome(response) === '401 auth.required']).toEqual([
      method,
      path,
      !security,
    ])
  }
})

/** Closes every object, so that a field which the description lacks is a failure. */
const closed = (value) =>
  JSON.parse(JSON.stringify(value), (key, part) =>
    key !== 'properties' && part?.type === 'object' && part.properties
      ? { additionalProperties: false, ...part }
      : part,
  )

test('real requests and answers fit it', async () => {
  const ajv = new Ajv({ strict: false, validateFormats: false, allErrors: true })
  const components = closed(api.components)
  const faults = []
  const check = (what, schema, value) => {
    if (!ajv.validate({ ...closed(schema), components }, value))
      faults.push(
        `${what}: ${ajv.errors.map((each) => `${each.instancePath} ${each.message} ${JSON.stringify(each.params)}`).join('; ')}`,
      )
  }

  /** Builds the request from the description alone. */
  async function call(operationId, input = {}, { as = site.admin, status, headers = {} } = {}) {
    const { method, path, parameters, requestBody, responses } = operations().find(
      (each) => each.operationId === operationId,
    )
    const rest = { ...input }
    const query = {}
    for (const { name, schema, in: place } of parameters.filter(({ name }) => name in input)) {
      check(`${operationId} ${name}`, schema, input[name])
      if (place === 'query') query[name] = input[name]
      delete rest[name]
    }
    const target = path.replace('/api', '').replaceAll(/{(\w+)}/g, (_, name) => input[name])
    const request = as[method](target).query(query).set(headers)
    const [type, { schema } = { schema: { maxProperties: 0 } }] =
      Object.entries(requestBody?.content ?? {})[0] ?? []
    check(`${operationId} body`, schema, rest)
    const { file, ...fields } = rest
    if (file) request.field(fields).attach('file', Buffer.from(file), 'a.txt')
    else if (type) request.type(type).send(rest)

    const response = await request
    expect([operationId, response.status]).toEqual([
      operationId,
      status ?? Number(Object.keys(responses)[0]),
    ])
    const answer = responses[response.status] ?? responses.default
    const { content, headers: promised = {} } = answer.$ref
      ? components.responses[answer.$ref.split('/').at(-1)]
      : answer
    expect(Object.keys(response.headers)).toEqual(
      expect.arrayContaining(Object.keys(promised).map((name) => name.toLowerCase())),
    )
    if (!content) return undefined
    const media =
      content[response.type] ?? content[response.type.replace(/\/.*/, '/*')] ?? content['*/*']
    expect([operationId, response.type, Boolean(media)]).toEqual([operationId, response.type, true])
    if (media.schema) check(operationId, media.schema, response.body)
    return response.body.data ?? response.body
  }

  const { admin } = site
  const cabinet = await admin.add('cabinet', null, { tags: ['a'], metadata: { year: 2026 } })
  const note = await admin.add('note', cabinet, { content: 'one' })
  ok(await admin.change(note, { content: 'two' }))
  await call('dmsUpload', { parent: cabinet.id, file: 'text' })
  const { id } = (
    await call('dmsUpload', { parent: cabinet.id, file: 'text', metadata: '{"name":"Plan"}' })
  ).doc
  await call('dmsAddVersion', { id, file: 'more text', note: 'Longer' })
  await call('dmsRestoreVersion', { id, version: 1 })
  await call('dmsItems', {}, { as: member })
  await call('dmsItems', { parent: cabinet.id, sort: '-name' })
  await call('dmsSearch', { q: 'Plan', kind: ['document', 'note'], createdFrom: '2020-01-01' })
  await call('dmsDiff', { id: note.id })
  await call('dmsPreview', { id: note.id })
  await call('dmsZip', { id: cabinet.id })
  await call('dmsDownload', { id }, { status: 206, headers: { Range: 'bytes=0-1' } })
  await call('dmsDownload', { id }, { status: 416, headers: { Range: 'bytes=900-' } })
  await call('dmsDocument', { id }, { as: member, status: 404 })
  const asking = { documentId: cabinet.id, justification: 'For the audit' }
  const ask = async () => (await call('dmsRequestAccess', asking, { as: member })).doc.id
  await call('dmsCancelRequest', { id: await ask() }, { as: member })
  await call('dmsApproveRequest', { id: await ask(), duration: '7d' })
  await call('dmsPermissions', { id, user: member.id })
  for (const name of [
    'Document',
    'Versions',
    'People',
    'AddFavourite',
    'Download',
    'DownloadHead',
    'Copy',
  ])
    await call(`dms${name}`, { id })
  for (const name of ['Me', 'Analytics', 'VerifyAudit', 'ExportAudit']) await call(`dms${name}`)
  await call('dmsRequestAcknowledgements', { id })
  await call('dmsToRead', {}, { as: member })
  await call('dmsDocument', { id }, { as: member })
  await call('dmsAcknowledge', { id, version: 3 }, { as: member })
  await call('dmsAcknowledgement', { id }, { as: member })
  await call('dmsAcknowledgements', { id, format: 'csv' })
  for (const name of ['Acknowledgements', 'Follow', 'Following', 'Evidence'])
    await call(`dms${name}`, { id })
  await call('dmsFollowed')
  const token = (await call('dmsCreateLink', { id, level: 'download', password: 'open up' })).url
    .split('/')
    .at(-1)
  await call('dmsShowLink', { token }, { as: site.anonymous, status: 401 })
  await call('dmsUnlockLink', { token, password: 'open up' }, { as: site.anonymous })
  await call(
    'dmsDownloadByLink',
    { token },
    { as: site.anonymous, headers: { 'X-Link-Password': 'open up' } },
  )
  await call('dmsRemovePerson', { id: cabinet.id, user: member.id })
  await call('dmsTransferOwnership', { from: member.id, to: admin.id })
  await call('usersUnlinkOidc', { id: member.id })
  await call('dmsBulk', { action: 'trash', ids: [note.id, 999_999] })
  expect((await call('dmsTrashed', { limit: 1 })).items).toHaveLength(1)
  for (const name of ['RemoveFavourite', 'Trash', 'Restore', 'Trash', 'Purge'])
    await call(`dms${name}`, { id })

  const audience = { audienceType: 'all', category: 'marketing', channels: ['inApp'] }
  const campaign = { ...audience, title: 'News', pushTitle: 'News', pushBody: 'Hello' }
  await call('notificationsAudiencePreview', audience)
  await call('notificationsMessagePreview', campaign)
  await call('notificationsDraft', campaign)
  await call('notificationsSend', campaign, { as: member, status: 403 })
  const sent = await call('notificationsSend', campaign)
  for (const name of ['Pause', 'Resume', 'Analytics', 'Cancel'])
    await call(`notifications${name}`, { id: sent.id })
  await call('notificationsSetPreferences', {
    timezone: 'Europe/Paris',
    quietHours: { start: '22:00', end: '07:00' },
  })
  for (const name of [
    'Templates',
    'Segments',
    'Channels',
    'Categories',
    'Inbox',
    'MarkAsRead',
    'Preferences',
  ])
    await call(`notifications${name}`)
  for (const name of ['AddDevice', 'RemoveDevice'])
    await call(`notifications${name}`, { token: 'abc' })
  await call('notificationsTrackClick', { token: 'wrong' }, { status: 404 })
  await call('notificationsUnsubscribe', { token: 'wrong' }, { status: 404 })
  const bounce = { email: 'gone@example.com', type: 'hard' }
  const signature = `sha256=${createHmac('sha256', bounceSecret).update(JSON.stringify(bounce)).digest('hex')}`
  await call('notificationsReportBounce', bounce, {
    as: site.anonymous,
    headers: { [api.components.securitySchemes.bounceSignature.name]: signature },
  })

  expect(faults).toEqual([])
})
