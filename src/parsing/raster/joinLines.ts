const BROKEN_WORD = /(?<!\p{L})(\p{L}{2,40})[-\u2010] ?\n ?(\p{Ll}{2,40})/gu
const BROKEN_SENTENCE = /(?<=[\u3040-\u30ff\p{sc=Han}]) ?\n(?=[\u3040-\u30ff\p{sc=Han}])/gu

/**
 * Undoes the line breaks that a page forced into words. Where the rest of the text does not show
 * whether a hyphen belongs to its word, the word is joined and the other spelling is added at the end.
 */
export function joinLines(text: string): string {
  const vocabulary = new Set(text.toLowerCase().match(/\p{L}+(?:-\p{L}+)?/gu))
  const otherSpellings = new Set<string>()
  const joined = text
    .replace(/\u00ad ?\n/g, '')
    .replace(BROKEN_SENTENCE, '')
    .replace(BROKEN_WORD, (_, head: string, tail: string) => {
      const [closed, hyphenated] = [head + tail, `${head}-${tail}`]
      if (vocabulary.has(closed.toLowerCase())) return closed
      if (vocabulary.has(hyphenated.toLowerCase())) return hyphenated
      otherSpellings.add(hyphenated)
      return closed
    })
  return `${joined}\n\n${[...otherSpellings].join(' ')}`
}
