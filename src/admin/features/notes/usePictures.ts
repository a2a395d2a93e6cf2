import { useCallback, useEffect, useRef, useState } from 'react'

import type { Id, NodeDoc } from '../../../core/types.ts'
import { fetchFile, useDmsQuery, useRest } from '../../api/index.ts'
import { useText } from '../../ui/index.ts'

const MOST_CHILDREN = 100

/** A note's pictures. Each is fetched once, since a preview is redrawn at every key and audited. */
export function usePictures(note: Id) {
  const { dms, send } = useRest()
  const text = useText()
  const { data } = useDmsQuery('items', { parent: note, limit: MOST_CHILDREN })
  const asked = useRef(new Set<string>())
  const made = useRef<string[]>([])
  const [addresses, setAddresses] = useState(new Map<string, string>())
  useEffect(() => () => made.current.forEach((address) => URL.revokeObjectURL(address)), [])

  const load = useCallback(
    async (name: string) => {
      const isAttached = data?.items.some(
        (item) => !item.locked && item.name === name && item.fileType?.startsWith('image/'),
      )
      if (!isAttached || asked.current.has(name)) return
      asked.current.add(name)
      const { blob } = await fetchFile(text, dms(['documents', note, 'attachments', name]))
      const address = URL.createObjectURL(blob)
      made.current.push(address)
      setAddresses((known) => new Map(known).set(name, address))
    },
    [data, dms, note, text],
  )

  /** Uploads a picture, and gives the Markdown that shows it. */
  async function attach(file: File): Promise<string> {
    const form = new FormData()
    form.append('parent', String(note))
    // The newest of a name is the one shown, and a colleague's pasted picture has the same name.
    form.append('file', file, `${Date.now()}-${file.name}`)
    const { name } = (await send<{ doc: NodeDoc }>('POST', dms(['upload']), form)).doc
    const description = file.name.replace(/\.\w+$/, '').replaceAll(/[[\]\\]/g, '')
    return `![${description}](<${encodeURIComponent(name)}>)`
  }

  return { addresses, load, attach }
}

export type Pictures = ReturnType<typeof usePictures>
