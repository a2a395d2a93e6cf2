import type { ReactNode } from 'react'

/** One of several forms in a dialog. */
export const InlineForm = (props: { onSubmit: () => void; children: ReactNode }) => (
  <form
    onSubmit={(event) => {
      event.preventDefault()
      // React would carry the event through the portal to Payload's own form on an edit page.
      event.stopPropagation()
      props.onSubmit()
    }}
  >
    {props.children}
  </form>
)
