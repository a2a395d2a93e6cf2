import { withPayload } from '@payloadcms/next/withPayload'

export default withPayload({
  poweredByHeader: false,
  turbopack: { root: import.meta.dirname },
  // `npm run check` does this, and a start should not wait for it.
  typescript: { ignoreBuildErrors: true },
})
