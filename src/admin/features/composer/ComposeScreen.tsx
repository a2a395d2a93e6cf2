import { useSearchParams } from 'next/navigation.js'
import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { useLinks } from '../../api/index.ts'
import { DraftLoader } from './DraftLoader.tsx'

/** `inAddress` is the draft that the address named last, and `created` one that this form saved first. */
type Form = { key: number; inAddress?: string; opened?: string; created?: string }

export function ComposeScreen() {
  const links = useLinks()
  const inAddress = useSearchParams().get('draft') ?? undefined
  const [form, setForm] = useState<Form>({ key: 0, inAddress, opened: inAddress })

  // Another address means another form, except when the first save has just put its id there.
  if (inAddress !== form.inAddress) {
    const isOwn = inAddress !== undefined && inAddress === form.created
    setForm(isOwn ? { ...form, inAddress } : { key: form.key + 1, inAddress, opened: inAddress })
  }

  function onCreated(id: Id) {
    setForm((last) => ({ ...last, created: String(id) }))
    history.replaceState(null, '', links.view('compose', { draft: id }))
  }

  return (
    <DraftLoader key={form.key} opened={form.opened} created={form.created} onCreated={onCreated} />
  )
}
