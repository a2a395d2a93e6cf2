'use client'
import type { NodeDoc } from '../../core/types.ts'

/** A button that opens the sharing dialog. It shows nothing without `share`. */
export const ShareButton = (_props: { node: NodeDoc; onChanged: () => void }) => null

/** Who has access and why, for a details panel. Without `share`, only the caller's own reasons. */
export const AccessSummary = (_props: { node: NodeDoc }) => null
