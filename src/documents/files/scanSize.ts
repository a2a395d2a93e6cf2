import type { Entry } from 'yauzl'

/** More than clamd looks at. */
const MOST_ENTRIES = 20_000

/** Nought for anything but a ZIP. Of a damaged one, the entries before the damage count. */
async function largestEntry(path: string): Promise<number> {
  const { default: yauzl } = await import('yauzl')
  return new Promise((resolve) => {
    const options = { lazyEntries: true, decodeStrings: false, validateEntrySizes: false }
    yauzl.open(path, options, (error, zip) => {
      if (error) return resolve(0)
      let largest = 0
      zip.on('entry', ({ uncompressedSize }: Entry) => {
        largest = Math.max(largest, uncompressedSize)
        if (zip.entriesRead < MOST_ENTRIES) zip.readEntry()
        else zip.close()
      })
      zip.on('error', () => undefined).on('close', () => resolve(largest))
      zip.readEntry()
    })
  })
}

/**
 * The size that clamd must be able to scan. It cuts a ZIP's entries off at its `MaxFileSize`, and
 * answers OK even with `AlertExceedsMax`.
 */
export const scanSizeOf = async ({ path, size }: { path: string; size: number }) =>
  Math.max(size, await largestEntry(path))
