import { Button } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'

import type { NodeDoc } from '../../../core/types.ts'
import type { ButtonLook } from '../../ui/buttonLook.ts'
import { holdsFolders } from '../../api/kinds.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useText } from '../../ui/useText.ts'
import { AskReaders } from './AskReaders.tsx'

/** It shows nothing without `share`, or for what cannot be read. */
export function ReadingActions({ node, look }: { node: NodeDoc; look: ButtonLook }) {
  const text = useText()
  const router = useRouter()
  const progress = useLinks().view('acknowledgements', { item: node.id })
  if (!node.abilities.share || holdsFolders(node.kind)) return null
  return (
    <>
      <AskReaders node={node} look={look} onAsked={() => router.push(progress)} />
      <Button {...look} margin={false} el="link" to={progress}>
        {text('acknowledgements')}
      </Button>
    </>
  )
}
