// Compares the texts of refusals, in which addresses, ids and times differ from one to the next.

const CODES = /(?<![\w.])[45]\d\d(?:[ -]#?[45]\.\d{1,3}\.\d{1,3})?(?!\w)/

/** The provider's own words begin at its code. What stands before is the library's. */
function partsOf(reason: string) {
  const found = CODES.exec(reason)
  const codes = found?.[0].replace(/[ -]#?/, ' ') ?? ''
  const words = reason
    .slice(found ? found.index + found[0].length : 0)
    .split(/\s+/)
    .filter((word) => word && !/[@\d]/.test(word))
  return { codes, words }
}

/** The codes and words that two refusals share, if they are the same refusal. */
export function commonRefusalText(one: string, other: string): string | undefined {
  const [ours, theirs] = [partsOf(one), partsOf(other)]
  const shared = ours.words.filter((word) => theirs.words.includes(word))
  const isAlike = shared.length * 2 >= Math.max(ours.words.length, theirs.words.length)
  return ours.codes === theirs.codes && isAlike ? [ours.codes, ...shared].join(' ') : undefined
}
