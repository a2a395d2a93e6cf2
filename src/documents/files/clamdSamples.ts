// Harmless files that clamd reports whenever it reads them. They show what it really scans.
import { gzipSync } from 'node:zlib'

/** Gives content of at least `size` bytes. */
export type Sample = (size: number) => Iterable<Uint8Array>

const ZEROS = Buffer.alloc(64 * 1024)

// In two parts, so that no scanner takes this source for the test file.
const EICAR = ['X5O!P%@AP[4\\PZX54(P^)7CC)7}$EICAR', 'STANDARD-ANTIVIRUS-TEST-FILE!$H+H*'].join('-')

function* zeros(size: number) {
  for (let left = size; left > 0; left -= ZEROS.length) yield ZEROS.subarray(0, left)
}

/** ClamAV knows the EICAR test file only as a whole, so the padding goes after an archive of it. */
function* eicar(size: number) {
  const archive = gzipSync(EICAR)
  yield archive
  yield* zeros(size - archive.length)
}

/** A ZIP record, with 32-bit values by their offsets. */
function record(length: number, values: Record<number, number>): Buffer {
  const bytes = Buffer.alloc(length)
  for (const [offset, value] of Object.entries(values)) bytes.writeUInt32LE(value, Number(offset))
  return bytes
}

/** A ZIP whose short entries overlap. The engine itself reports it, whatever its signatures. */
function* overlappingZip(size: number) {
  const [ENTRIES, HEADER, LENGTH] = [8, 30, 100]
  const each = (make: (index: number) => Buffer) =>
    Buffer.concat(Array.from({ length: ENTRIES }, (_, index) => make(index)))
  const headers = each(() => record(HEADER, { 0: 0x04034b50, 18: LENGTH, 22: LENGTH }))
  const directory = each((index) =>
    record(46, { 0: 0x02014b50, 20: LENGTH, 24: LENGTH, 42: index * HEADER }),
  )
  const start = Math.max(size - directory.length - 22, headers.length + LENGTH)
  yield headers
  yield* zeros(start - headers.length)
  yield directory
  yield record(22, { 0: 0x06054b50, 8: ENTRIES * 0x10001, 12: directory.length, 16: start })
}

export const SAMPLES: Sample[] = [eicar, overlappingZip]

/** Archives within archives, deeper than clamd's `MaxRecursion` can be. */
export function tooDeep(): Uint8Array[] {
  let content = Buffer.from('Nothing is in here.')
  for (let depth = 0; depth < 120; depth++) content = gzipSync(content)
  return [content]
}
