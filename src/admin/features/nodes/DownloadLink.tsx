import { Button } from '@payloadcms/ui'

import type { ButtonLook } from '../../ui/buttonLook.ts'

type Props = { url: string; label: string; look: ButtonLook }

/** Without the attribute `download`, a refusal would replace the page with JSON. */
export const DownloadLink = ({ url, label, look }: Props) => (
  <Button {...look} margin={false} el="anchor" url={url} extraButtonProps={{ download: '' }}>
    {label}
  </Button>
)
