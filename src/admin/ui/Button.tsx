import { Button as PayloadButton, Link as PayloadLink } from '@payloadcms/ui'
import type { ComponentProps } from 'react'

type Props = ComponentProps<typeof PayloadButton>

export type ButtonLook = Pick<Props, 'buttonStyle' | 'size'>

export const IN_ROW: ButtonLook = { buttonStyle: 'subtle', size: 'small' }
export const SECONDARY: ButtonLook = { buttonStyle: 'secondary' }
export const PRIMARY: ButtonLook = { buttonStyle: 'primary' }

/** With `to` it leads to a page of the panel, and with `url` to any other address. */
export const Button = (props: Props) => (
  <PayloadButton
    margin={false}
    el={props.to ? 'link' : props.url ? 'anchor' : 'button'}
    {...props}
  />
)

/** Without the attribute `download`, a refusal would replace the page with JSON. */
export const DownloadLink = (props: { url: string; label: string; look: ButtonLook }) => (
  <Button {...props.look} url={props.url} extraButtonProps={{ download: '' }}>
    {props.label}
  </Button>
)

/** Prefetching would have the server render a page for every link in a list. */
export const Link = (props: ComponentProps<typeof PayloadLink>) => (
  <PayloadLink prefetch={false} {...props} />
)
