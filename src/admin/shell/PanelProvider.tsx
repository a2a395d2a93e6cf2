'use client'
import '../ui/theme.css'

import { createContext, type ReactNode, use } from 'react'

import type { PanelProps } from '../../core/panel.ts'
import { SignedInUser } from '../features/notes/SignedInUser.tsx'
import { useKeptNotesNotice } from '../features/notes/useKeptNotesNotice.ts'

const PanelContext = createContext<PanelProps | undefined>(undefined)

export function PanelProvider({ panel, children }: { panel: PanelProps; children: ReactNode }) {
  useKeptNotesNotice()
  return (
    <PanelContext value={panel}>
      <SignedInUser>{children}</SignedInUser>
    </PanelContext>
  )
}

export function usePanel(): PanelProps {
  const panel = use(PanelContext)
  if (!panel) throw new Error('This component needs a PanelProvider above it.')
  return panel
}
