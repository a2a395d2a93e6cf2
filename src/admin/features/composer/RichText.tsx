import { RenderLexical } from '@payloadcms/richtext-lexical/client'
import { DocumentInfoProvider, useAuth } from '@payloadcms/ui'
import type { TypedUser } from 'payload'
import { useCallback, useEffect, useMemo, useRef, useState } from 'react'

import { usePanel } from '../../api/index.ts'
import { type Text, useText } from '../../ui/index.ts'
import type { MessageText } from './draft.ts'

type Body = MessageText['emailBody']
type Props = { name: string; label: string; value: Body; onChange: (value: Body) => void }

const UNSAVED = {
  hasPublishedDoc: false,
  isLocked: false,
  lastUpdateTime: 0,
  mostRecentVersionIsAutosaved: false,
  unpublishedVersionCount: 0,
  versionCount: 0,
}

const TOOLS = ['bold', 'italic', 'underline', 'link'] as const

/** Payload gives its editor and the toolbar's buttons no names that a screen reader could say. */
function keepNamed(box: HTMLElement, label: string, text: Text) {
  const name = (selector: string, words: string) =>
    box.querySelectorAll(selector).forEach((each) => each.setAttribute('aria-label', words))
  const nameAll = () => {
    name('[contenteditable]', label)
    for (const tool of TOOLS) name(`[data-button-key="${tool}"]`, text(`composeTool_${tool}`))
  }
  const observer = new MutationObserver(nameAll)
  observer.observe(box, { childList: true, subtree: true })
  nameAll()
  return () => observer.disconnect()
}

/** Borrows the editor of a template, which offers just what the server can send. */
export function RichText({ name, label, value, onChange }: Props) {
  const { slugs } = usePanel()
  const { user } = useAuth<TypedUser>()
  const text = useText()
  const watch = useCallback((box: HTMLDivElement) => keepNamed(box, label, text), [label, text])
  const [initial] = useState(value)
  const report = useRef(onChange)
  useEffect(() => void (report.current = onChange))
  // Each new render of the editor would reset its link drawer, and lose what was typed there.
  const editor = useMemo(
    () => (
      <RenderLexical
        name={name}
        label={label}
        schemaPath={`collection.${slugs.templates}.emailBody`}
        value={initial}
        setValue={(body) => report.current(body as Body)}
      />
    ),
    [initial, label, name, slugs.templates],
  )
  if (!user) return null
  return (
    <div ref={watch} className="chancery-compose__rich">
      {/* The drawer for a link works only inside a record. */}
      <DocumentInfoProvider {...UNSAVED} collectionSlug={slugs.templates} currentEditor={user}>
        {editor}
      </DocumentInfoProvider>
    </div>
  )
}
