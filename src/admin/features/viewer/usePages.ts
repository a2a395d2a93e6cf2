import { useCallback, useEffect, useState } from 'react'

import { fetchFile } from '../../api/index.ts'
import { type Text, useText } from '../../ui/index.ts'
import { openPicture } from './pages/picture.ts'
import { type Address, openRenditions } from './pages/renditions.ts'
import type { Pages } from './pages/types.ts'

const BROWSER_PICTURE = /^image\/(avif|gif|jpeg|png|webp)$/
/** An original is fetched whole, which makes one audit entry. A larger one is shown page by page. */
const LARGEST_ORIGINAL = 50_000_000

export type ShownFile = {
  name: string
  fileType: string | null
  fileSize: number | null
  mayDownload: boolean
  address: Address
}

/** Undefined where the reader may not have the original, or the browser cannot show it. */
async function openOriginal(
  text: Text,
  { name, fileType, fileSize, mayDownload, address }: ShownFile,
  signal: AbortSignal,
  onUnsupported: () => void,
): Promise<Pages | undefined> {
  const isPdf = fileType === 'application/pdf'
  if (!mayDownload || (fileSize ?? 0) > LARGEST_ORIGINAL) return undefined
  if (!isPdf && !BROWSER_PICTURE.test(fileType ?? '')) return undefined
  const { blob } = await fetchFile(text, address('download'), signal)
  const opening = isPdf
    ? import('./pages/pdf.ts').then(({ openPdf }) => openPdf(blob, signal, onUnsupported))
    : openPicture(blob, name)
  // The server may yet manage it, and otherwise says what is wrong with the file.
  return opening.catch(() => undefined)
}

/** `file` must be memoised. */
export function usePages(file: ShownFile) {
  const text = useText()
  const [outcome, setOutcome] = useState<{ pages?: Pages; error?: Error }>({})
  const [needsServer, setNeedsServer] = useState(false)
  const [tries, setTries] = useState(0)

  useEffect(() => {
    const closing = new AbortController()
    const { signal } = closing
    async function open() {
      const original = needsServer
        ? undefined
        : await openOriginal(text, file, signal, () => setNeedsServer(true))
      return original ?? openRenditions(text, file.address, signal)
    }
    // Deferred, so that a mount which is undone at once leaves no audit entry.
    const start = setTimeout(() => {
      open().then(
        (pages) => signal.aborted || setOutcome({ pages }),
        (error: Error) => signal.aborted || setOutcome({ error }),
      )
    })
    return () => {
      clearTimeout(start)
      closing.abort()
      setOutcome({})
    }
  }, [needsServer, tries, file, text])

  return { ...outcome, retry: useCallback(() => setTries((count) => count + 1), []) }
}
