import { useRouter } from 'next/navigation.js'

import type { NodeDoc } from '../../../core/types.ts'
import { holdsFolders } from '../../../core/vocabulary.ts'
import { useLinks } from '../../api/index.ts'
import { Button, type ButtonLook, useText } from '../../ui/index.ts'
import { AskReaders } from './AskReaders.tsx'

/** It shows nothing without `share`, or for what cannot be read. */
export function AcknowledgementButtons({ node, look }: { node: NodeDoc; look: ButtonLook }) {
  const text = useText()
  const router = useRouter()
  const progress = useLinks().view('acknowledgements', { item: node.id })
  if (!node.abilities.share || holdsFolders(node.kind)) return null
  return (
    <>
      <AskReaders node={node} look={look} onAsked={() => router.push(progress)} />
      <Button {...look} to={progress}>
        {text('acknowledgements')}
      </Button>
    </>
  )
}
