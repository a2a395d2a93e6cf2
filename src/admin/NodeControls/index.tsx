'use client'
import type { PanelProps } from '../../core/panel.ts'
import type { NodeDoc } from '../../core/types.ts'
import { DownloadButton } from '../DownloadButton/index.tsx'
import { PanelProvider } from '../PanelProvider/index.tsx'
import { SECONDARY } from '../shared/buttonLook.ts'
import { useSavedDoc } from '../shared/useSavedDoc.ts'

export function NodeControls({ panel }: { panel: PanelProps }) {
  const node = useSavedDoc<NodeDoc>()
  return (
    <PanelProvider panel={panel}>
      {node && <DownloadButton node={node} look={SECONDARY} />}
    </PanelProvider>
  )
}
