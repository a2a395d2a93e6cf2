import { createHash } from 'node:crypto'

/** Choices that depend only on `seed`, which may be any text. */
export function seeded(seed) {
  let drawn = 0
  const below = (limit) =>
    createHash('sha256').update(`${seed}:${drawn++}`).digest().readUInt32BE() % limit
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (items) => items[below(items.length)],
    shuffle(items) {
      const left = [...items]
      return items.map(() => left.splice(below(left.length), 1)[0])
    },
  }
}
