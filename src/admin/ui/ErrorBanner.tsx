import { Banner } from '@payloadcms/ui'

/** Payload's banner alone is not announced. */
export const ErrorBanner = ({ message }: { message: string }) => (
  <div role="alert">
    <Banner type="error">{message}</Banner>
  </div>
)
