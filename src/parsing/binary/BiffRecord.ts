import { damaged } from '../refusal.ts'
import { decodeCodePage } from '../text/decodeText.ts'

const CONTINUE = 0x3c
const FLAG = { isWide: 1, hasPhonetics: 4, hasRuns: 8 }

/** One record of an Excel stream with the CONTINUE records after it, read from front to back. */
export class BiffRecord {
  readonly id: number
  /** Where the next record starts. */
  readonly end: number
  /** The first part, which holds all fields of fixed size. */
  readonly data: Buffer
  readonly #parts: Buffer[] = []
  #partNumber = 0
  #at = 0

  constructor(stream: Buffer, start: number) {
    this.id = stream.readUInt16LE(start)
    let position = start
    do {
      const end = position + 4 + stream.readUInt16LE(position + 2)
      if (end > stream.length) throw damaged()
      this.#parts.push(stream.subarray(position + 4, end))
      position = end
    } while (position + 4 <= stream.length && stream.readUInt16LE(position) === CONTINUE)
    this.end = position
    this.data = this.#part
  }

  get isAtEnd(): boolean {
    return this.#partNumber === this.#parts.length - 1 && this.#at >= this.#part.length
  }

  skip(count: number): this {
    this.#at += count
    while (this.#at > this.#part.length) {
      this.#at -= this.#part.length
      this.#partNumber++
    }
    return this
  }

  integer(size: number): number {
    let value = 0
    for (let byte = 0; byte < size; byte++) {
      value += this.skip(1).#part.readUInt8(this.#at - 1) * 256 ** byte
    }
    return value
  }

  /** A string of Excel 5 and 95, after its length. */
  narrowString(length: number, codePage: number): string {
    const bytes = Array.from({ length }, () => this.integer(1))
    return decodeCodePage(Buffer.from(bytes), codePage)
  }

  /** A string of Excel 97, after its length. Each part that it runs into says anew how wide it is. */
  unicodeString(length: number): string {
    if (length === 0 && this.isAtEnd) return ''
    const flags = this.integer(1)
    const runBytes = flags & FLAG.hasRuns ? this.integer(2) * 4 : 0
    const phoneticBytes = flags & FLAG.hasPhonetics ? this.integer(4) : 0
    let isWide = flags & FLAG.isWide
    let text = ''
    while (text.length < length) {
      if (this.#at >= this.#part.length) isWide = this.integer(1) & FLAG.isWide
      const end = Math.min(this.#part.length, this.#at + (length - text.length) * (isWide ? 2 : 1))
      text += this.#part.toString(isWide ? 'utf16le' : 'latin1', this.#at, end)
      this.#at = end
    }
    this.skip(runBytes + phoneticBytes)
    return text
  }

  get #part(): Buffer {
    const part = this.#parts[this.#partNumber]
    if (!part) throw damaged()
    return part
  }
}
