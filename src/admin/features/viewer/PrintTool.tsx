import { useEffect, useRef, useState } from 'react'

import { fetchFile } from '../../api/index.ts'
import { IconButton, useChange, useText } from '../../ui/index.ts'
import { loadFrame, sandboxedFrame } from './pages/frame.ts'

/** Prints the server's watermarked copy, never what is on the screen. */
export function PrintTool({ url }: { url: string }) {
  const text = useText()
  const holder = useRef<HTMLDivElement>(null)
  const { run, isBusy } = useChange()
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

  return (
    <>
      <IconButton
        glyph="print"
        label={text(isBusy ? 'viewerPreparingPrint' : 'viewerPrint')}
        isDisabled={isBusy}
        onClick={() => run(print)}
      />
      <div ref={holder} className="chancery-viewer__printable" />
    </>
  )
}
