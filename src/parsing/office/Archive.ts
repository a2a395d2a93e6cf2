import { posix } from 'node:path'
import { buffer } from 'node:stream/consumers'

import { type Entry, openPromise, type ZipFile } from 'yauzl'

import { CAPS } from '../caps.ts'
import { damaged, locked, Refusal } from '../refusal.ts'
import { type Consumer, findAll, parseXml, type XmlElement } from './xml.ts'

/** `kind` is the last word of the relationship's type, such as `slide` or `footnotes`. */
export type Relationship = { id: string; kind: string; part: string }

async function* decoded(stream: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined
  for await (const chunk of stream) {
    decoder ??= new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[chunk.toString('hex', 0, 2)])
    yield decoder.decode(chunk, { stream: true })
  }
}

/** The ZIP around an Office or OpenDocument file. Only the parts asked for are unpacked. */
export class Archive {
  readonly #zip: ZipFile
  readonly #entries = new Map<string, Entry>()
  #unzippedBytes = 0

  private constructor(zip: ZipFile) {
    this.#zip = zip
  }

  static async use<T>(path: string, read: (archive: Archive) => Promise<T>): Promise<T> {
    const zip = await openPromise(path, { autoClose: false })
    try {
      const archive = new Archive(zip)
      for await (const entry of zip.eachEntry()) {
        archive.#entries.set(entry.fileName.toLowerCase(), entry)
      }
      return await read(archive)
    } finally {
      zip.close()
    }
  }

  has(part: string): boolean {
    return this.#entries.has(part.toLowerCase())
  }

  /** A missing part reads as an empty one. */
  xml(part: string | undefined, consume?: Consumer): Promise<XmlElement> {
    const entry = this.#entries.get(part?.toLowerCase() ?? '')
    return parseXml(entry ? decoded(this.#unpack(entry)) : [], consume)
  }

  async bytes(part: string): Promise<Buffer> {
    const entry = this.#entries.get(part.toLowerCase())
    if (!entry) throw damaged()
    return buffer(this.#unpack(entry))
  }

  /** What a part refers to inside the archive; for `''`, what the archive itself does. */
  async relationships(part: string): Promise<Relationship[]> {
    const { dir, base } = posix.parse(part)
    const list = await this.xml(posix.join(dir, '_rels', `${base}.rels`))
    return findAll(list, 'Relationship')
      .filter(({ attributes }) => attributes.TargetMode !== 'External')
      .map(({ attributes: { Id = '', Type = '', Target = '' } }) => ({
        id: Id,
        kind: posix.basename(Type),
        part: posix.resolve('/', dir, Target).slice(1),
      }))
  }

  async *#unpack(entry: Entry): AsyncGenerator<Buffer> {
    if (entry.isEncrypted()) throw locked()
    // yauzl fails a stream that outgrows its declared size, so that size can be trusted.
    this.#unzippedBytes += entry.uncompressedSize
    if (this.#unzippedBytes > CAPS.unzippedBytes) {
      throw new Refusal(
        'failed',
        `The file unpacks to more than ${CAPS.unzippedBytes / 2 ** 20} MB.`,
      )
    }
    const stream: AsyncIterable<Buffer> = await this.#zip.openReadStreamPromise(entry)
    yield* stream
  }
}

export const partsOfKind = (relationships: Relationship[], ...kinds: string[]): string[] => [
  ...new Set(relationships.filter(({ kind }) => kinds.includes(kind)).map(({ part }) => part)),
]
