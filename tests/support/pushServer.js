import { randomUUID } from 'node:crypto'
import http from 'node:http'
import https from 'node:https'
import net from 'node:net'
import { json } from 'node:stream/consumers'

import { initializeApp } from 'firebase-admin/app'

import { listenOnLoopback } from './ports.js'

const FCM_ERROR = 'type.googleapis.com/google.firebase.fcm.v1.FcmError'
export const ANSWERS = {
  dead: [
    404,
    { status: 'NOT_FOUND', details: [{ '@type': FCM_ERROR, errorCode: 'UNREGISTERED' }] },
  ],
  noSuchProject: [404, { status: 'NOT_FOUND' }],
  tooFast: [429, { status: 'RESOURCE_EXHAUSTED' }],
  broken: [500, { status: 'INTERNAL' }],
  badMessage: [400, { status: 'INVALID_ARGUMENT' }],
}

/** FCM's send route on loopback, and an app of the real SDK that talks to it. */
export async function startPushServer() {
  const push = { received: [], refusals: new Map(), projectId: 'site' }
  const server = http.createServer(async (req, res) => {
    const { message, validate_only } = await json(req)
    const isOurs = req.url === `/v1/projects/${push.projectId}/messages:send`
    const [status = 200, error, headers] =
      (isOurs ? push.refusals.get(message.token)?.shift() : ANSWERS.noSuchProject) ?? []
    if (!error && !validate_only) push.received.push(message)
    const body = error
      ? { error: { code: status, message: 'Refused by the test', ...error } }
      : { name: 'messages/1' }
    res
      .writeHead(status, { 'Content-Type': 'application/json', ...headers })
      .end(JSON.stringify(body))
  })
  await listenOnLoopback(server)

  const httpAgent = new https.Agent()
  httpAgent.createConnection = () => net.connect(server.address().port, '127.0.0.1')
  const credential = { getAccessToken: async () => ({ access_token: 'made up', expires_in: 3600 }) }
  push.app = initializeApp({ projectId: 'site', credential, httpAgent }, randomUUID())
  push.stop = () => server.close().closeAllConnections()
  return push
}
