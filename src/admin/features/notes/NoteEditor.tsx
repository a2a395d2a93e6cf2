import './NoteEditor.css'

import { toast } from '@payloadcms/ui'
import { type ClipboardEvent, useRef } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import {
  Button,
  ConfirmButton,
  SECONDARY,
  useChange,
  useStartChange,
  useText,
} from '../../ui/index.ts'
import { Conflict } from './Conflict.tsx'
import { LivePreview } from './LivePreview.tsx'
import { useAutosave } from './useAutosave.ts'
import { usePictures } from './usePictures.ts'

export function NoteEditor({ node }: { node: NodeDoc }) {
  const text = useText()
  const { autosave, writing } = useAutosave(node)
  const pictures = usePictures(node.id)
  const field = useRef<HTMLTextAreaElement>(null)
  const chooser = useRef<HTMLInputElement>(null)
  const { run, isBusy } = useChange()
  const start = useStartChange()
  const { status, reason, isAtRisk } = writing
  const canSave = status !== 'current' && status !== 'conflict' && status !== 'offline'
  const isStuck = status === 'offline' || status === 'failed' || status === 'conflict'

  async function saveVersion() {
    const saved = await autosave.saveVersion()
    if (saved) toast.success(text('noteVersionSaved', { version: saved.version ?? 1 }))
  }

  async function attach(file: File) {
    const markdown = await pictures.attach(file)
    const written = autosave.current().text
    const at = field.current?.selectionEnd ?? written.length
    autosave.type(`${written.slice(0, at)}\n${markdown}\n${written.slice(at)}`)
  }

  function pastePicture(event: ClipboardEvent) {
    const { files, types } = event.clipboardData
    const [file] = files
    // Office programs put a picture of the copied text beside the text itself.
    if (!file?.type.startsWith('image/') || types.includes('text/plain')) return
    event.preventDefault()
    start(() => attach(file))
  }

  return (
    <div className="chancery-note">
      <div className="chancery-row chancery-note__bar">
        <p role="status" data-stuck={isStuck}>
          {isStuck && isAtRisk ? text('noteNotKept') : text(`noteStatus_${status}`, { reason })}
        </p>
        <div className="chancery-row">
          <Button {...SECONDARY} disabled={isBusy} onClick={() => chooser.current?.click()}>
            {text('noteAttach')}
          </Button>
          <input
            ref={chooser}
            hidden
            type="file"
            accept="image/*"
            onChange={({ target }) => {
              const file = target.files?.[0]
              if (file) run(() => attach(file))
              target.value = ''
            }}
          />
          {canSave && (
            <ConfirmButton
              label={text('noteDiscard')}
              title={text('noteDiscardTitle')}
              look={SECONDARY}
              send={autosave.discard}
            >
              <p>{text('noteDiscardWarning')}</p>
            </ConfirmButton>
          )}
          <Button disabled={!canSave || isBusy} onClick={() => run(saveVersion)}>
            {text('noteSaveVersion')}
          </Button>
        </div>
      </div>
      {status === 'conflict' && (
        <Conflict
          mine={writing.text}
          theirs={writing.theirs}
          onKeepMine={autosave.keepMine}
          onTakeTheirs={autosave.takeTheirs}
        />
      )}
      <div className="chancery-note__panes">
        <textarea
          ref={field}
          dir="auto"
          aria-label={text('noteText')}
          placeholder={text('noteTextHint')}
          value={writing.text}
          onChange={({ target }) => autosave.type(target.value)}
          onPaste={pastePicture}
        />
        <LivePreview markdown={writing.text} pictures={pictures} />
      </div>
    </div>
  )
}
