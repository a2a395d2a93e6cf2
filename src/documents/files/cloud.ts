// A storage plugin shows its adapter only as hooks and handlers on the upload collection. They are
// called directly here, because a Payload operation would hold a transaction open for a whole transfer.
import { Readable } from 'node:stream'

import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { slugsOf } from '../../core/settings.ts'

/** Counted from 0. Both ends are included. */
export type ByteRange = { start: number; end: number }

const collectionOf = (payload: Payload) => {
  const collection = payload.collections[slugsOf(payload).files]?.config
  if (!collection) throw new Error('The collection of files is missing.')
  return collection
}

export const usesCloud = (payload: Payload): boolean =>
  Boolean(collectionOf(payload).upload.adapter)

// Whatever a file holds, the store must never serve it as a page.
const OPAQUE = 'application/octet-stream'

export async function putInCloud(
  payload: Payload,
  name: string,
  { path, size }: { path: string; size: number },
) {
  const collection = collectionOf(payload)
  const req: PayloadRequest = await createLocalReq({}, payload)
  req.file = { name, size, mimetype: OPAQUE, tempFilePath: path, data: Buffer.alloc(0) }
  // The hook would write the adapter's answer back to a row, and there is none yet.
  req.payload = Object.create(payload, { update: { value: () => Promise.resolve() } }) as Payload
  const doc = { filename: name, mimeType: OPAQUE }
  for (const hook of collection.hooks.afterChange) {
    await hook({
      collection,
      context: req.context,
      data: doc,
      doc,
      operation: 'create',
      previousDoc: {},
      req,
    })
  }
}

/** Undefined if the store has no such object. */
export async function readFromCloud(
  payload: Payload,
  name: string,
  range?: ByteRange,
): Promise<Readable | undefined> {
  const { slug, upload } = collectionOf(payload)
  const headers = new Headers(range && { Range: `bytes=${range.start}-${range.end}` })
  const req = await createLocalReq({ req: { headers } }, payload)
  const handled = await upload.handlers?.at(-1)?.(req, {
    doc: { id: name },
    params: { collection: slug, filename: name },
  })
  // With signed downloads the adapter redirects, and readers must not be given that address.
  const location = handled?.headers.get('location')
  const response = location ? await fetch(location, { headers }) : handled
  if (response?.status === 404) return undefined
  if (!response?.body || response.status !== (range ? 206 : 200)) {
    throw new Error(`The file store answered ${response?.status ?? 'nothing'}.`)
  }
  return Readable.from(response.body, { objectMode: false })
}

export async function removeFromCloud(payload: Payload, name: string): Promise<void> {
  const collection = collectionOf(payload)
  const req = await createLocalReq({}, payload)
  for (const hook of collection.hooks.afterDelete) {
    await hook({ collection, context: req.context, doc: { filename: name }, id: name, req })
  }
  // The hook only logs a failure.
  const remains = await readFromCloud(payload, name, { start: 0, end: 0 })
  remains?.destroy()
  if (remains) throw new Error('The file store did not delete the object.')
}
