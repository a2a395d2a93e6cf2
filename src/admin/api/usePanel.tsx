import { createContext, type ReactNode, use } from 'react'

import type { PanelProps } from '../../core/panel.ts'
import type { Part } from '../../core/settings.ts'

export const PanelContext = createContext<PanelProps | undefined>(undefined)

/** The plugin's settings, as far as they reach the browser. */
export function usePanel(): PanelProps {
  const panel = use(PanelContext)
  if (!panel) throw new Error('This component needs a PanelProvider above it.')
  return panel
}

/** Shows its children unless the site has turned that part off. */
export const IfOn = ({ part, children }: { part: Part; children: ReactNode }) =>
  usePanel().parts[part] ? children : null
