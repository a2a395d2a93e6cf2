// A site's own storage plugin: S3 with the SDK's defaults, a prefix and signed downloads.
import { randomBytes } from 'node:crypto'

import { s3Storage } from '@payloadcms/storage-s3'
import { runSweeps } from 'payload-plugin-chancery'

import { ok, outcome } from '../support/client.js'
import { sha256 } from '../support/files.js'
import { startObjectStore } from '../support/objectStore.js'
import { useSite } from '../support/site.js'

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

test('a mistyped bucket is told from a lost file', async () => {
  const { doc } = ok(await site.admin.upload(await site.admin.add('cabinet'), 'text'))
  const download = async () => outcome(await site.admin.get(`/dms/documents/${doc.id}/download`))
  s3.intercepts = (request) => void (request.url = request.url.replace('records', 'recrods'))
  expect(await download()).toBe('503 file.store_unavailable')
  s3.intercepts = () => false
  await s3.remove((await s3.names())[0])
  expect(await download()).toBe('410 file.lost')
})
