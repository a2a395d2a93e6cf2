// Postgres's own parser makes one word of a Chinese sentence or a file name, so text and queries are
// both split here, and Postgres is given only the result.

export type Token = { word: string; start: number; end: number }

const MAX_WORD_LENGTH = 100

/** Scripts without spaces are indexed a character at a time, and a word in them is a phrase. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ーｰ`
const LETTER = String.raw`(?![${UNSPACED}])[\p{L}\p{N}]`
const INVISIBLE = String.raw`\u00ad\u200c\u2060\u200d`
const WORD = new RegExp(
  String.raw`[${UNSPACED}][\p{M}ﾞﾟ]{0,8}|${LETTER}(?:${LETTER}|[\p{M}${INVISIBLE}]){0,999}`,
  'gu',
)

/** Accents and vowel points. Marks that tell words apart, as in Hindi or Japanese, stay. */
const OPTIONAL_MARKS =
  // eslint-disable-next-line no-misleading-character-class -- These are lone marks, on purpose.
  /[\u0300-\u036f\u0591-\u05c7\u0640\u064b-\u065f\u0670\ufe00-\ufe0f]|[^\p{L}\p{N}\p{M}]/gu
const PLAIN: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
}

function fold(word: string): string {
  if (/^[\dA-Za-z]*$/.test(word)) return word.toLowerCase()
  return word
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(OPTIONAL_MARKS, '')
    .replaceAll(/[ßæœøłđðþıς]/g, (letter) => PLAIN[letter] ?? letter)
    .normalize('NFC')
}

const clipped = (word: string) => word.slice(0, MAX_WORD_LENGTH).toWellFormed()

/** The words of a text in NFC, without case, accents or ligatures. They hold only letters, digits and marks. */
export function* tokensOf(text: string): Generator<Token> {
  for (const { 0: found, index } of text.matchAll(WORD)) {
    const word = clipped(fold(found))
    if (word) yield { word, start: index, end: index + found.length }
  }
}

const SEAM =
  /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L})/u

/** What finds a token: its word and, for one like `QuarterlyReport2024`, each part and pair of parts. */
export function formsOf(text: string, { word, start, end }: Token): string[] {
  const original = text.slice(start, end)
  if (original.length > MAX_WORD_LENGTH || !/\p{N}|.\p{Lu}/u.test(original)) return [word]
  const parts = original.split(SEAM).map(fold)
  const pairs = parts.map((part, partIndex) => part + (parts[partIndex + 1] ?? ''))
  return [...new Set([word, ...parts, ...pairs].map(clipped))].filter(Boolean)
}
