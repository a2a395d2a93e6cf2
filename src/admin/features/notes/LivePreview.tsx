import { useDeferredValue, useEffect, useState } from 'react'

import { escapeHtml } from '../../../core/html.ts'
import { attachmentsIn, renderMarkdown, withAttachments } from '../../../core/markdown.ts'
import { messageOf } from '../../../core/messageOf.ts'
import { Hint, useText } from '../../ui/index.ts'
import type { Pictures } from './usePictures.ts'

/** Leaves a picture's alternative text on show, without a request. */
const NO_PICTURE = 'data:,'

type Props = { markdown: string; pictures: Pictures }

/** Uses the server's own renderer, which escapes raw HTML and links to outside pictures. */
export function LivePreview({ markdown, pictures: { addresses, load } }: Props) {
  const text = useText()
  const source = useDeferredValue(markdown)
  const [html, setHtml] = useState('')

  useEffect(() => {
    let isWanted = true
    void renderMarkdown(source)
      .catch((error) => escapeHtml(messageOf(error)))
      .then((rendered) => isWanted && setHtml(rendered))
    return () => {
      isWanted = false
    }
  }, [source])

  useEffect(() => void Promise.allSettled(attachmentsIn(html).map(load)), [html, load])

  const shown = withAttachments(html, (name) => addresses.get(name) ?? NO_PICTURE)
    .replaceAll('<a href=', '<a target="_blank" rel="noreferrer" href=')
    .replaceAll('<input ', () => `<input aria-label="${escapeHtml(text('noteTask'))}" `)
  return (
    <section className="chancery-note__preview" aria-label={text('notePreview')} tabIndex={0}>
      {source.trim() ? (
        <div dangerouslySetInnerHTML={{ __html: shown }} />
      ) : (
        <Hint>{text('notePreviewEmpty')}</Hint>
      )}
    </section>
  )
}
