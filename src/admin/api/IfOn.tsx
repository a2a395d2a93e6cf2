import type { ReactNode } from 'react'

import type { Part } from '../../core/settings.ts'
import { usePanel } from '../shell/PanelProvider.tsx'

/** Shows its children unless the site has turned that part off. */
export const IfOn = ({ part, children }: { part: Part; children: ReactNode }) =>
  usePanel().parts[part] ? children : null
