import { Button } from '@payloadcms/ui'

import { Placeholder } from './Placeholder.tsx'
import { useText } from './useText.ts'

/** One part of a screen whose data is on its way, or did not come. */
export function Pending({ error, reload }: { error?: Error | undefined; reload: () => void }) {
  const text = useText()
  if (!error) return <Placeholder message={text('loading')} />
  return (
    <Placeholder message={error.message} isError>
      <Button buttonStyle="secondary" margin={false} onClick={reload}>
        {text('tryAgain')}
      </Button>
    </Placeholder>
  )
}
