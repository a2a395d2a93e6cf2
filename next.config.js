import { withPayload } from '@payloadcms/next/withPayload'

const isDevelopment = process.env.NODE_ENV === 'development'

export default withPayload({
  poweredByHeader: false,
  turbopack: { root: import.meta.dirname },
  // `npm run check` does this, and a start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  // Source maps and the cache would double the time of a build.
  experimental: {
    turbopackSourceMaps: isDevelopment,
    turbopackInputSourceMaps: isDevelopment,
    turbopackFileSystemCacheForBuild: false,
  },
})
