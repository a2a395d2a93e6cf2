'use client'
import type { NodeDoc } from '../../core/types.ts'
import { DownloadButton } from '../DownloadButton/index.tsx'
import { SECONDARY } from '../shared/buttonLook.ts'
import { useSavedDoc } from '../shared/useSavedDoc.ts'

export function NodeControls() {
  const node = useSavedDoc<NodeDoc>()
  return node && <DownloadButton node={node} look={SECONDARY} />
}
