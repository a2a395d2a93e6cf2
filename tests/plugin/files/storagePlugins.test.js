// A site's own storage plugin: S3 with the SDK's defaults, a prefix and signed downloads.
import { randomBytes } from 'node:crypto'

import { s3Storage } from '@payloadcms/storage-s3'
import { runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../../support/client.js'
import { sha256 } from '../../support/files.js'
import { startObjectStore } from '../../support/objectStore.js'
import { useSite } from '../../support/site.js'

let s3
const site = useSite(async () => {
  s3 = await startObjectStore()
  const { S3_BUCKET, S3_ENDPOINT, S3_REGION, S3_ACCESS_KEY_ID, S3_SECRET_ACCESS_KEY } = s3.settings
  const storage = s3Storage({
    bucket: S3_BUCKET,
    collections: { files: { prefix: 'documents' } },
    signedDownloads: true,
    config: {
      endpoint: S3_ENDPOINT,
      region: S3_REGION,
      forcePathStyle: true,
      credentials: { accessKeyId: S3_ACCESS_KEY_ID, secretAccessKey: S3_SECRET_ACCESS_KEY },
    },
  })
  return { plugins: [storage], db: { push: true } }
})
afterAll(() => s3.stop())

// Under another name, the adapter gets none of what is special to S3.
test.each(['other', 's3'])(
  'the adapter "%s" keeps a large file whole, and removes it',
  async (adapter) => {
    site.payload.collections.files.config.upload.adapter = adapter
    const cabinet = await site.admin.add('cabinet')
    const bytes = Buffer.concat([Buffer.from('%PDF-1.4\n'), randomBytes(5 * 1024 * 1024)])
    const { doc } = ok(await site.admin.upload(cabinet, bytes, 'a.pdf'))
    expect(sha256(ok(await site.admin.download(doc)))).toBe(sha256(bytes))
    expect(await s3.names()).toEqual([expect.stringMatching(/^documents\//)])
    ok(await site.admin.post(`/dms/documents/${cabinet.id}/trash`))
    ok(await site.admin.post(`/dms/documents/${cabinet.id}/purge`))
    await runSweeps(site.payload)
    expect(await s3.names()).toEqual([])
  },
)

describe('an adapter that ignores the path of a file', () => {
  let restore
  function uploadWith(change) {
    const { hooks, upload } = site.payload.collections.files.config
    const { afterChange } = hooks
    upload.adapter = 'other'
    hooks.afterChange = [({ req }) => void Object.assign(req.file, change), ...afterChange]
    restore = () => {
      upload.adapter = 's3'
      hooks.afterChange = afterChange
    }
    return site.admin.add('cabinet').then((cabinet) => site.admin.upload(cabinet, 'Whole'))
  }
  afterEach(async () => {
    restore()
    for (const name of await s3.names()) await s3.remove(name)
  })

  test('is given its bytes', async () => {
    const { doc } = ok(await uploadWith({ tempFilePath: undefined }))
    expect(ok(await site.admin.download(doc)).toString()).toBe('Whole')
  })

  test('fails the upload if it keeps nothing even then', async () => {
    const answer = await uploadWith({ tempFilePath: undefined, data: Buffer.alloc(0) })
    expect(outcome(answer)).toBe('503 file.store_unavailable')
  })
})

test('a mistyped bucket is told from a lost file', async () => {
  const { doc } = ok(await site.admin.upload(await site.admin.add('cabinet'), 'text'))
  const download = async () => outcome(await site.admin.get(`/dms/documents/${doc.id}/download`))
  s3.intercepts = (request) => void (request.url = request.url.replace('records', 'recrods'))
  expect(await download()).toBe('503 file.store_unavailable')
  s3.intercepts = () => false
  await s3.remove((await s3.names())[0])
  expect(await download()).toBe('410 file.lost')
})
