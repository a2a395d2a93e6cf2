import { useAuth } from '@payloadcms/ui'
import type { ReactNode } from 'react'

import { Heading } from '../Heading/index.tsx'
import { usePanel } from '../PanelProvider/index.tsx'
import { Placeholder } from '../Placeholder/index.tsx'
import { useText } from '../shared/useText.ts'

/** Spares everyone else a page of refusals. The server checks each request for itself. */
export function SendersOnly({ title, children }: { title: string; children: ReactNode }) {
  const text = useText()
  const { slugs } = usePanel()
  if (useAuth().permissions?.collections?.[slugs.campaigns]?.create) return children
  return (
    <>
      <Heading title={title} />
      <Placeholder message={text('composeNotAllowed')} />
    </>
  )
}
