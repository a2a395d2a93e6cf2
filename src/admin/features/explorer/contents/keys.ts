import type { KeyboardEvent } from 'react'

import type { Selection } from '../useSelection.ts'

type Commands = {
  /** Gives the action that has this shortcut, if one fits. */
  act: (key: string) => (() => void) | undefined
  goUp: () => void
  /** Moves the selection one place. */
  nudge: (by: 1 | -1) => void
}

type Grid = { total: number; across: number; perScreen: number; reveal: (index: number) => void }

function destination(key: string, cursor: number | undefined, { total, across, perScreen }: Grid) {
  const steps: Record<string, number> = {
    ArrowDown: across,
    ArrowUp: -across,
    ...(across > 1 && { ArrowRight: 1, ArrowLeft: -1 }),
    PageDown: perScreen,
    PageUp: -perScreen,
    Home: -total,
    End: total,
  }
  const step = steps[key]
  if (step === undefined || total === 0) return undefined
  if (cursor === undefined && key !== 'End') return 0
  return Math.max(0, Math.min(total - 1, (cursor ?? 0) + step))
}

/** What a key does in the contents, as in a desktop file manager. Undefined leaves it to the browser. */
export function actionOfKey(
  event: KeyboardEvent,
  grid: Grid,
  selection: Selection,
  commands: Commands,
) {
  const { key, shiftKey, altKey } = event
  const withControl = event.ctrlKey || event.metaKey
  const { cursor } = selection
  if (altKey) {
    if (key === 'ArrowUp') return () => commands.nudge(-1)
    return key === 'ArrowDown' ? () => commands.nudge(1) : undefined
  }
  const index = destination(key, cursor, grid)
  if (index !== undefined) {
    return () => {
      if (shiftKey) selection.extendTo(index)
      else if (withControl) selection.point(index)
      else selection.only(index)
      grid.reveal(index)
    }
  }
  const actions: Record<string, (() => void) | undefined> = {
    ' ': () => selection.toggle(cursor ?? 0),
    Escape: selection.clear,
    Backspace: commands.goUp,
    a: withControl ? selection.all : undefined,
  }
  return actions[key] ?? commands.act(key)
}
