export type Token =
  | { kind: 'open' | 'close' }
  | { kind: 'control'; word: string; value: number | undefined }
  /** One character a byte, in a code page that is not yet known. */
  | { kind: 'bytes'; bytes: string }

export function* tokens(file: Buffer): Generator<Token> {
  const source = file.toString('latin1', Math.max(0, file.indexOf('{')))
  const pattern = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([\da-f]{2})|\\(.)|([^\\{}\r\n]+)|[{}]/gis
  for (let match; (match = pattern.exec(source));) {
    const [whole, word, digits, hex, symbol, text] = match
    const value = digits === undefined ? undefined : Number(digits)
    if (word === 'bin') pattern.lastIndex += Math.max(0, value ?? 0)
    else if (word) yield { kind: 'control', word, value }
    else if (hex) yield { kind: 'bytes', bytes: String.fromCharCode(Number.parseInt(hex, 16)) }
    else if (text) yield { kind: 'bytes', bytes: text }
    else if (!symbol) yield { kind: whole === '{' ? 'open' : 'close' }
    else if ('\\{}'.includes(symbol)) yield { kind: 'bytes', bytes: symbol }
    else yield { kind: 'control', word: /[\r\n]/.test(symbol) ? 'par' : symbol, value }
  }
}
