import { Button, toast } from '@payloadcms/ui'
import { type SyntheticEvent, useCallback, useState } from 'react'

import type { Preferences } from '../../../core/overviews.ts'
import { Pending } from '../../ui/Pending.tsx'
import { useBusy } from '../../ui/useBusy.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'
import { type Category, ConsentTable } from './ConsentTable.tsx'
import { QuietHours } from './QuietHours.tsx'

function PreferencesForm({ saved, categories }: { saved: Preferences; categories: Category[] }) {
  const text = useText()
  const { notifications, send } = useRest()
  const [draft, setDraft] = useState(saved)
  const { run, isBusy } = useBusy()

  function save(event: SyntheticEvent) {
    event.preventDefault()
    run(async () => {
      await send('PUT', notifications(['preferences']), draft)
      toast.success(text('inboxSaved'))
    })
  }

  return (
    <form className="chancery-preferences" onSubmit={save}>
      <h2>{text('inboxWhatToSend')}</h2>
      <ConsentTable
        categories={categories}
        optOuts={draft.optOuts}
        onChange={(optOuts) => setDraft({ ...draft, optOuts })}
      />
      <h2>{text('inboxQuietHours')}</h2>
      <QuietHours value={draft} onChange={(quiet) => setDraft({ ...draft, ...quiet })} />
      <div>
        <Button type="submit" margin={false} disabled={isBusy}>
          {text('inboxSave')}
        </Button>
      </div>
    </form>
  )
}

export function PreferencesTab() {
  const { notifications, get } = useRest()
  const loaded = useLoaded(
    useCallback(async () => {
      const [saved, categories] = await Promise.all([
        get<{ data: Preferences }>(notifications(['preferences'])),
        get<{ data: Category[] }>(notifications(['categories'])),
      ])
      return { saved: saved.data, categories: categories.data }
    }, [get, notifications]),
  )
  return loaded.data ? <PreferencesForm {...loaded.data} /> : <Pending {...loaded} />
}
