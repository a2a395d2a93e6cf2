import supertest from 'supertest'

/** The body of an answer that must have succeeded. */
export function ok(response) {
  if (response.status >= 300)
    throw new Error(`Got ${response.status}: ${JSON.stringify(response.body)}`)
  return response.body
}

/** The status and code of an answer, as one value to compare. */
export const outcome = (response) =>
  [response.status, response.body.errors?.[0]?.code].join(' ').trim()

/** Calls a site over HTTP, as the holder of `token` or as nobody. */
export function clientFor(url, token, user = {}, agent = undefined) {
  const send = (method) => (path, body) => {
    const request = supertest(url)[method](`/api${path}`)
    if (agent) request.agent(agent)
    if (token) request.set('Authorization', `JWT ${token}`)
    return method === 'get' ? request.query(body ?? {}) : request.send(body)
  }
  const client = {
    ...user,
    token,
    get: send('get'),
    head: send('head'),
    post: send('post'),
    patch: send('patch'),
    put: send('put'),
    delete: send('delete'),
    graphql: async (query, variables) => (await client.post('/graphql', { query, variables })).body,

    upload(parent, content, name = 'file.txt', metadata = undefined) {
      const request = client.post('/dms/upload').field('parent', String(parent.id))
      if (metadata) request.field('metadata', JSON.stringify(metadata))
      return request.attach('file', Buffer.from(content), name)
    },
    addVersion: (node, content, name = 'file.txt', fields = {}) =>
      client
        .post(`/dms/documents/${node.id}/versions`)
        .field(fields)
        .attach('file', Buffer.from(content), name),
    zip: (node) => client.get(`/dms/documents/${node.id}/zip`).responseType('blob'),
    download: (node, query) =>
      client.get(`/dms/documents/${node.id}/download`, query).responseType('blob'),
    items: async (parent, query) =>
      ok(await client.get('/dms/items', { parent: parent?.id, ...query })),
    create: async (collection, data) => ok(await client.post(`/${collection}?depth=0`, data)).doc,
    add: (kind, parent, data) =>
      client.create('nodes', { name: kind, kind, parent: parent?.id, ...data }),
    change: (node, data) => client.patch(`/nodes/${node.id}?depth=0`, data),
    grant: (node, person, level, data) =>
      client.create('access-permissions', { node: node.id, user: person?.id, level, ...data }),
    ask: (node, data) =>
      client.post('/dms/access-request', {
        documentId: node.id,
        requestedLevel: 'download',
        duration: '7d',
        justification: 'For the audit',
        ...data,
      }),
    /** Posts a campaign that is whole but for its audience. */
    send: (data) =>
      client.post('/notifications', {
        title: 'News',
        category: 'marketing',
        channels: ['email'],
        emailSubject: 'News',
        emailContent: '<p>Hello</p>',
        ...data,
      }),
    analytics: async ({ id }) => ok(await client.get(`/notifications/${id}/analytics`)).data,
    inbox: async (query) => ok(await client.get('/notifications/inbox', query)).data,
    answer: (request, verb, data) => client.post(`/dms/access-request/${request.id}/${verb}`, data),
  }
  return client
}
