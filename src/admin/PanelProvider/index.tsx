'use client'
import '../shared/theme.css'

import { createContext, type ReactNode, use } from 'react'

import type { PanelProps } from '../../core/panel.ts'
import { SignedInUser } from '../NoteEditor/SignedInUser.tsx'
import { useKeptNotesNotice } from '../NoteEditor/useKeptNotesNotice.ts'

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
