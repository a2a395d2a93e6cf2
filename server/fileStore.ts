import { s3Storage } from '@payloadcms/storage-s3'

import type { HostSettings } from './settings.ts'

const CONNECTIONS = { keepAlive: true, maxSockets: 100 }

/** Goes after chanceryPlugin(), whose collection it attaches to. The schema is the same with S3 on or off. */
export const fileStore = ({
  S3_BUCKET,
  S3_ENDPOINT,
  S3_REGION,
  S3_ACCESS_KEY_ID,
  S3_SECRET_ACCESS_KEY,
  S3_TIMEOUT,
}: HostSettings) =>
  s3Storage({
    enabled: S3_BUCKET !== undefined,
    alwaysInsertFields: true,
    bucket: S3_BUCKET ?? '',
    collections: { files: true },
    config: {
      region: S3_REGION,
      endpoint: S3_ENDPOINT,
      forcePathStyle: S3_ENDPOINT !== undefined,
      credentials: {
        accessKeyId: S3_ACCESS_KEY_ID ?? '',
        secretAccessKey: S3_SECRET_ACCESS_KEY ?? '',
      },
      // Many S3-compatible stores refuse the SDK's default trailing checksums.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      // The SDK would wait for ever on a store that has gone silent.
      requestHandler: {
        connectionTimeout: S3_TIMEOUT * 1000,
        socketTimeout: S3_TIMEOUT * 1000,
        httpAgent: CONNECTIONS,
        httpsAgent: CONNECTIONS,
      },
    },
  })
