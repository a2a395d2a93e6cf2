import { withPayload } from '@payloadcms/next/withPayload'

const standalone = async () => ({
  output: 'standalone',
  outputFileTracingIncludes: {
    '/cms/api/**': (await import('payload-plugin-chancery/next')).tracedFiles(),
  },
})

export default withPayload({
  // The test runs `tsc` by itself.
  typescript: { ignoreBuildErrors: true },
  // These only cost time.
  experimental: {
    turbopackSourceMaps: false,
    turbopackInputSourceMaps: false,
    turbopackFileSystemCacheForBuild: false,
  },
  ...(process.env.EMBED_STANDALONE && (await standalone())),
})
