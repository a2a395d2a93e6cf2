import { FieldLabel } from '@payloadcms/ui'
import { useId, useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { useRest } from '../../api/index.ts'
import { DialogForm, Lines, useText } from '../../ui/index.ts'

type Props = { node: NodeDoc; close: () => void }

export function VersionForm({ node, close }: Props) {
  const { dms, send } = useRest()
  const text = useText()
  const id = useId()
  const [file, setFile] = useState<File>()
  const [note, setNote] = useState('')

  function upload() {
    const form = new FormData()
    if (note) form.append('note', note)
    if (file) form.append('file', file)
    return send('POST', dms(['documents', node.id, 'versions']), form)
  }

  return (
    <DialogForm
      close={close}
      submitLabel={text('explorerSendVersion')}
      missing={!file && text('explorerFile')}
      send={upload}
    >
      <div className="chancery-details__file">
        <FieldLabel label={text('explorerFile')} htmlFor={id} required />
        <input id={id} type="file" onChange={({ target }) => setFile(target.files?.[0])} />
      </div>
      <Lines label={text('explorerVersionNote')} rows={2} value={note} onChange={setNote} />
    </DialogForm>
  )
}
