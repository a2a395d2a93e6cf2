import { toast } from '@payloadcms/ui'
import { useEffect, useRef, useState } from 'react'

import { messageOf } from '../../core/messageOf.ts'
import { useText } from '../shared/useText.ts'
import { fetchFile } from './pages/fetchFile.ts'
import { loadFrame, sandboxedFrame } from './pages/frame.ts'
import { Tool } from './Tool.tsx'

/** Prints the server's watermarked copy, never what is on the screen. */
export function PrintTool({ url }: { url: string }) {
  const text = useText()
  const holder = useRef<HTMLDivElement>(null)
  const [isPreparing, setIsPreparing] = useState(false)
  const [pdfAddress, setPdfAddress] = useState('')
  useEffect(() => () => URL.revokeObjectURL(pdfAddress), [pdfAddress])

  async function frameFor(blob: Blob) {
    const title = text('viewerPrint')
    if (blob.type !== 'application/pdf')
      return sandboxedFrame(await blob.text(), title, 'allow-modals')
    const src = URL.createObjectURL(blob)
    setPdfAddress(src)
    return Object.assign(document.createElement('iframe'), { title, src })
  }

  async function print() {
    const frame = await frameFor((await fetchFile(text, url)).blob)
    if (!holder.current) return
    holder.current.replaceChildren()
    const loading = loadFrame(frame, holder.current)
    // A browser without a PDF viewer saves the copy instead, and the frame never loads.
    void loading.then(() => frame.contentWindow?.print())
  }

  function start() {
    setIsPreparing(true)
    print()
      .catch((error) => toast.error(messageOf(error)))
      .finally(() => setIsPreparing(false))
  }

  return (
    <>
      <Tool
        icon="print"
        label={text(isPreparing ? 'viewerPreparingPrint' : 'viewerPrint')}
        isDisabled={isPreparing}
        onClick={start}
      />
      <div ref={holder} className="chancery-viewer__printable" />
    </>
  )
}
