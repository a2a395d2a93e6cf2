import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'

import { S3 } from '@aws-sdk/client-s3'
import S3rver from 's3rver'

import { listenOnLoopback } from './ports.js'

/**
 * An S3 server on loopback. It refuses the requests for which `refuses` is true, and leaves to
 * `intercepts` those for which that gives true.
 */
export async function startObjectStore(folder = process.env.TEST_DIRECTORY) {
  const directory = fs.mkdtempSync(path.join(folder, 's3-'))
  // Payload keeps its S3 client by the bucket's name, for the life of the process.
  const Bucket = `records-${randomUUID()}`
  const s3rver = new S3rver({ directory, silent: true, configureBuckets: [{ name: Bucket }] })
  await s3rver.configureBuckets()
  const serve = s3rver.callback()
  const server = http.createServer((request, response) => {
    const { method, url, headers } = request
    store.requests.push({ method, url, headers })
    if (store.intercepts(request, response)) return
    if (!store.refuses(request)) return serve(request, response)
    request.resume().on('end', () => response.writeHead(403).end())
  })
  await listenOnLoopback(server)
  const endpoint = `http://127.0.0.1:${server.address().port}`
  const client = new S3({
    endpoint,
    region: 'us-east-1',
    forcePathStyle: true,
    credentials: { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER' },
    requestChecksumCalculation: 'WHEN_REQUIRED',
  })
  const store = {
    refuses: () => false,
    intercepts: () => false,
    requests: [],
    settings: {
      S3_BUCKET: Bucket,
      S3_ENDPOINT: endpoint,
      S3_REGION: 'us-east-1',
      S3_ACCESS_KEY_ID: 'S3RVER',
      S3_SECRET_ACCESS_KEY: 'S3RVER',
      S3_TIMEOUT: 60,
    },
    names: async () =>
      ((await client.listObjects({ Bucket })).Contents ?? []).map(({ Key }) => Key).sort(),
    put: (Key, Body) => client.putObject({ Bucket, Key, Body }),
    remove: (Key) => client.deleteObject({ Bucket, Key }),
    stop: () => server.close().closeAllConnections(),
  }
  return store
}
