import type { OptOut } from '../../../core/overviews.ts'

type Cell = { category: string; channel: string }

export const covers = (optOut: OptOut, { category, channel }: Cell) =>
  (optOut.category ?? category) === category && (optOut.channel ?? channel) === channel

/** Turns one cell over. A wide opt-out that covered it gives way to one for each of its other cells. */
export function toggled(optOuts: OptOut[], cell: Cell, cells: Cell[]): OptOut[] {
  const covering = optOuts.filter((optOut) => covers(optOut, cell))
  if (covering.length === 0) return [...optOuts, cell]
  const kept = optOuts.filter((optOut) => !covering.includes(optOut))
  const stillOff = cells.filter(
    (other) =>
      !covers(cell, other) &&
      covering.some((optOut) => covers(optOut, other)) &&
      !kept.some((optOut) => covers(optOut, other)),
  )
  return [...kept, ...stillOff]
}
