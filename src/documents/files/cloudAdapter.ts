// A storage plugin shows its adapter only as hooks and handlers on the upload collection. They are
// called directly here, because a Payload operation would hold a transaction open for a whole transfer.
import { createLocalReq, type Payload, type PayloadRequest } from 'payload'

import { isRecord } from '../../core/input.ts'
import { slugsOf } from '../../core/settings.ts'

// Whatever a file holds, the store must never serve it as a page.
const OPAQUE = 'application/octet-stream'

function collectionOf(payload: Payload) {
  const collection = payload.collections[slugsOf(payload).files]?.config
  if (!collection) throw new Error('The collection of files is missing.')
  return collection
}

export const adapterName = (payload: Payload) => collectionOf(payload).upload.adapter

/** A request for the plugin, which only logs most of its failures. `logged` collects them. */
async function requestFor(payload: Payload, init: Partial<PayloadRequest> = {}) {
  const logged: unknown[] = []
  const error = (entry: unknown) => logged.push(isRecord(entry) && entry.err ? entry.err : entry)
  const req: PayloadRequest = await createLocalReq({ req: init }, payload)
  req.payload = Object.create(payload, {
    logger: { value: Object.create(payload.logger, { error: { value: error } }) as unknown },
    // The hook would write the adapter's answer back to a row, and there is none yet.
    update: { value: () => Promise.resolve() },
  }) as Payload
  return { req, logged }
}

export async function putObject(
  payload: Payload,
  name: string,
  file: { size: number; data: Buffer; tempFilePath?: string },
): Promise<void> {
  const collection = collectionOf(payload)
  const { req } = await requestFor(payload)
  req.file = { ...file, name, mimetype: OPAQUE }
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

/** `signal` lets go of the connection. `cause` is what the adapter logged, if it failed. */
export async function getObject(
  payload: Payload,
  name: string,
  init: { headers: Headers; signal: AbortSignal },
): Promise<{ response?: Response; cause: unknown }> {
  const { slug, upload } = collectionOf(payload)
  const { req, logged } = await requestFor(payload, { ...init })
  const handled = await upload.handlers?.at(-1)?.(req, {
    doc: { id: name },
    params: { collection: slug, filename: name },
  })
  if (!handled) return { cause: logged[0] }
  // With signed downloads the adapter redirects, and readers must not be given that address.
  const location = handled.headers.get('location')
  return { response: location ? await fetch(location, init) : handled, cause: logged[0] }
}

/** Gives the adapter's error, if there was one. */
export async function deleteObject(payload: Payload, name: string): Promise<unknown> {
  const collection = collectionOf(payload)
  const { req, logged } = await requestFor(payload)
  for (const hook of collection.hooks.afterDelete) {
    await hook({ collection, context: req.context, doc: { filename: name }, id: name, req })
  }
  return logged[0]
}
