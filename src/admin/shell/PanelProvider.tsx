import type { ReactNode } from 'react'

import type { PanelProps } from '../../core/panel.ts'
import { PanelContext, QueryProvider } from '../api/index.ts'
import { SignedInUser, useKeptNotesNotice } from '../features/notes/index.ts'

export function PanelProvider({ panel, children }: { panel: PanelProps; children: ReactNode }) {
  useKeptNotesNotice()
  return (
    <PanelContext value={panel}>
      <QueryProvider>
        <SignedInUser>{children}</SignedInUser>
      </QueryProvider>
    </PanelContext>
  )
}
