// Uploads are judged by this too, in the caller's process, so it may load no library.
import { isUtf8 } from 'node:buffer'

const SAMPLE_BYTES = 4096

const BYTE_ORDER_MARKS = {
  fffe0000: 'utf-32le',
  '0000feff': 'utf-32be',
  efbbbf: 'utf-8',
  fffe: 'utf-16le',
  feff: 'utf-16be',
}

const NOT_TEXT = /[\p{Cn}\p{Co}\ufffd]|[^\P{Cc}\s]/u
const CHINESE_OR_JAPANESE = /^[\s -~\u2000-\u206f\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]+$/

const readingsOf = (sample: Buffer) =>
  ['utf-16le', 'utf-16be'].map((encoding) => ({
    encoding,
    text: new TextDecoder(encoding).decode(sample, { stream: true }),
  }))

/** The byte order in which more than `share` of the characters have a high byte that fits. */
function byHighBytes(sample: Buffer, fits: (byte: number) => boolean, share: number) {
  const [even = 0, odd = 0] = [0, 1].map(
    (parity) => sample.filter((byte, position) => position % 2 === parity && fits(byte)).length,
  )
  const characters = sample.length / 2
  if (Math.max(even, odd) <= characters * share || Math.abs(even - odd) <= characters / 5) return
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** In any script, only the right byte order has spaces and line ends. */
function bySpacing(sample: Buffer): string | undefined {
  const spaced = readingsOf(sample).filter(({ text }) => /[ \n]/.test(text) && !NOT_TEXT.test(text))
  return spaced.length === 1 ? spaced[0]?.encoding : undefined
}

function unmarkedUtf16(sample: Buffer): string | undefined {
  const isControl = (byte: number) => byte < 9 || byte === 0x0e
  // The high bytes of Indic scripts are tabs and line ends, which prove nothing without a NUL.
  const hasInnerNul = /\0[^\0]/.test(sample.toString('latin1'))
  const clear =
    hasInnerNul &&
    (byHighBytes(sample, (byte) => byte < 0x20, 0.8) ?? (!isUtf8(sample) && bySpacing(sample)))
  if (clear) return clear
  const fitting = readingsOf(sample).filter(({ text }) => CHINESE_OR_JAPANESE.test(text))
  const [first] = fitting
  // These marks have control codes as low bytes, which would suggest the wrong order below.
  if (first && fitting.length === 1 && /[、。]/.test(first.text)) return first.encoding
  const isNotPlain = sample.some(isControl) && !isUtf8(sample)
  return byHighBytes(sample, isControl, 0.25) ?? (isNotPlain ? first?.encoding : undefined)
}

/** The encoding that a byte-order mark names, or that of UTF-16 without one. */
export function unicodeEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4)
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([mark]) => start.startsWith(mark))
  return marked?.[1] ?? unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES))
}
