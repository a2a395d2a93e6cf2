import { isUtf8 } from 'node:buffer'

import iconv from 'iconv-lite'

import { guessEncoding } from './guessEncoding.ts'
import { unicodeEncodingOf } from './unicodeEncoding.ts'

const MAC_CODE_PAGES: Record<number, string> = { 10000: 'macintosh', 10007: 'maccyrillic' }

/** A cut or a stray byte does not make UTF-8 something else. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let balance = 0
  for (const [character] of bytes.toString().matchAll(/[^\0-\x7f]/g)) {
    balance += character === '\ufffd' ? -4 : 1
    if (Math.abs(balance) > 1000) break
  }
  return balance >= 0
}

const SEQUENCE_OR_STRAY =
  /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g

/** Such bytes were most likely pasted in from Windows. */
function withStrayBytes(bytes: Buffer): string {
  const repaired = bytes
    .toString('latin1')
    .replace(
      SEQUENCE_OR_STRAY,
      (stray, sequence?: string) =>
        sequence ??
        Buffer.from(decodeCodePage(Buffer.from(stray, 'latin1'), 1252)).toString('latin1'),
    )
  return Buffer.from(repaired, 'latin1').toString()
}

/** A claim is written in ASCII, so it cannot be true of UCS-2, or of `hex`, which iconv also knows. */
const isCredible = (claim: string): boolean =>
  !/utf|ascii/i.test(claim) &&
  iconv.encodingExists(claim) &&
  iconv.decode(Buffer.from('charset'), claim) === 'charset'

/** `declared` is the file's own claim, which counts unless the bytes are plainly Unicode. */
export function decodeText(bytes: Buffer, declared = ''): string {
  const unicode = unicodeEncodingOf(bytes)
  if (unicode) return iconv.decode(bytes, unicode)
  if (isUtf8(bytes))
    return new TextDecoder(bytes.includes('\x1b$B') ? 'iso-2022-jp' : 'utf-8').decode(bytes)
  if (isMostlyUtf8(bytes)) return withStrayBytes(bytes)
  // As browsers do, since files that claim these hold Windows quotes and dashes.
  const claim = /^(iso-8859-1|latin1)$/i.test(declared) ? 'windows-1252' : declared
  return iconv.decode(bytes, isCredible(claim) ? claim : guessEncoding(bytes))
}

export function decodeCodePage(bytes: Buffer, codePage: number): string {
  const name = codePage === 65001 ? 'utf-8' : (MAC_CODE_PAGES[codePage] ?? `cp${codePage}`)
  return iconv.decode(bytes, iconv.encodingExists(name) ? name : 'windows-1252')
}

const DECLARED_ENCODING = /<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)/i

/** HTML and XML may name their own encoding. */
export const decodeMarkup = (bytes: Buffer): string =>
  decodeText(bytes, DECLARED_ENCODING.exec(bytes.toString('latin1', 0, 4096))?.[1])
