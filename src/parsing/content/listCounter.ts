/** Makes a function that numbers items as they come, so that a list goes on after an interruption. */
export function listCounter(): (list: string | number, level: number, first?: number) => number {
  const counts = new Map<string | number, number[]>()
  return (list, level, first = 1) => {
    const levels = counts.get(list)?.slice(0, level + 1) ?? []
    const number = (levels[level] ?? first - 1) + 1
    levels[level] = number
    counts.set(list, levels)
    return number
  }
}
