import { toast } from '@payloadcms/ui'
import { useRef, useState, useSyncExternalStore } from 'react'

import { useRest } from '../../api/index.ts'
import { Dialog, useStartChange, useText } from '../../ui/index.ts'
import { AccessList, useAccessApi, VIEW_FOR_GOOD } from '../sharing/index.ts'
import { Batch, isUnderWay } from './Batch.ts'
import type { ChosenFile } from './chosenFiles.ts'
import { Controls } from './Controls.tsx'
import { createUploader, type Uploader } from './createUploader.ts'
import { DropTarget } from './DropTarget.tsx'
import { EntryRow } from './EntryRow.tsx'
import { Pickers } from './Pickers.tsx'
import { SharedFields } from './SharedFields.tsx'
import { type Destination, type Entry, NO_DESCRIPTION, type Shared, type State } from './types.ts'
import { useMaySetAccess } from './useMaySetAccess.ts'

const MOST_NAMED = 3
const NOTHING_SHARED: Shared = {
  ...NO_DESCRIPTION,
  inheritPermissions: true,
  subjects: [],
  terms: VIEW_FOR_GOOD,
}

export type Opening = { parent: Destination; files: ChosenFile[] }

function Progress({ entries }: { entries: Entry[] }) {
  const text = useText()
  const done = entries.filter(({ state }) => state === 'done').length
  const label = text('uploadProgress', { done, total: entries.length })
  const counted = entries.filter((entry) => entry.state === 'done' || isUnderWay(entry))
  const sent = counted.reduce((sum, entry) => sum + entry.sent, 0)
  return (
    <div className="chancery-upload__progress">
      <p role="status">{label}</p>
      <progress value={sent} max={entries.length} aria-label={label} />
    </div>
  )
}

export function UploadDialog({ parent, files, close }: Opening & { close: () => void }) {
  const rest = useRest()
  const access = useAccessApi()
  const start = useStartChange()
  const text = useText()
  const maySetAccess = useMaySetAccess(parent.id)
  const [batch] = useState(() => new Batch(files))
  const entries = useSyncExternalStore(batch.subscribe, batch.entries, batch.entries)
  const [shared, setShared] = useState(NOTHING_SHARED)
  // Set at the start, after which the batch and its settings are fixed.
  const [started, setStarted] = useState<{ uploader: Uploader }>()
  const add = (more: ChosenFile[]) => batch.add(more)

  const body = useRef<HTMLDivElement>(null)

  /** Without the dialog, as after the browser's Back, nothing else would tell of a failure. */
  function reportFailures() {
    const failed = batch.entries().filter(({ state }) => state === 'failed')
    if (body.current || failed.length === 0) return
    const lines = failed.slice(0, MOST_NAMED).map(({ name, problem }) => `${name}: ${problem}`)
    toast.error(text('uploadFailed', { count: failed.length, name: parent.name }), {
      description: lines.join(' '),
      duration: Infinity,
    })
  }

  async function send(state: State) {
    // An impossible last day reads as none, which would share for good.
    const inputs = [...(body.current?.querySelectorAll('input') ?? [])]
    if (!inputs.every((input) => input.reportValidity())) return
    const uploader = started?.uploader ?? createUploader({ rest, access, text }, parent.id, shared)
    setStarted({ uploader })
    await batch.send(state, uploader)
    const results = batch.entries()
    const count = results.filter((entry) => entry.state === 'done').length
    if (count < results.length) return reportFailures()
    toast.success(text('uploadFinished', { count }))
    if (results.every(({ duplicates }) => !duplicates?.length)) close()
  }

  const title = text('uploadTitle', { name: parent.name })
  return (
    <Dialog title={title} isWide onClose={entries.some(isUnderWay) ? undefined : close}>
      <DropTarget
        hint={text('uploadDropHere', { name: parent.name })}
        onDropped={started ? undefined : add}
      >
        <div ref={body} className="chancery-dialog__stack chancery-upload">
          {started ? <Progress entries={entries} /> : <Pickers onChosen={add} />}
          {entries.length > 0 && (
            <AccessList label={text('uploadFiles')}>
              {entries.map((entry) => (
                <EntryRow key={entry.key} {...{ entry, batch, maySetAccess }} />
              ))}
            </AccessList>
          )}
          {!started && entries.length > 0 && (
            <SharedFields {...{ shared, maySetAccess }} onChange={setShared} />
          )}
          <Controls
            entries={entries}
            onSend={(state) => start(() => send(state))}
            onCancel={() => batch.cancel()}
            onClose={close}
          />
        </div>
      </DropTarget>
    </Dialog>
  )
}
