import { toast } from '@payloadcms/ui'
import { type SyntheticEvent, useState } from 'react'

import type { Preferences } from '../../../core/overviews.ts'
import { useNotifications } from '../../api/index.ts'
import { Button, Pending, useChange, useText } from '../../ui/index.ts'
import { ConsentTable } from './ConsentTable.tsx'
import { type Category, usePreferencesForm } from './queries.ts'
import { QuietHours } from './QuietHours.tsx'

function PreferencesForm({ saved, categories }: { saved: Preferences; categories: Category[] }) {
  const text = useText()
  const { setPreferences } = useNotifications()
  const [draft, setDraft] = useState(saved)
  const { run, isBusy } = useChange()

  async function save() {
    await setPreferences(draft)
    toast.success(text('inboxSaved'))
  }

  function submit(event: SyntheticEvent) {
    event.preventDefault()
    run(save)
  }

  return (
    <form className="chancery-preferences" onSubmit={submit}>
      <h2>{text('inboxWhatToSend')}</h2>
      <ConsentTable
        categories={categories}
        optOuts={draft.optOuts}
        onChange={(optOuts) => setDraft({ ...draft, optOuts })}
      />
      <h2>{text('inboxQuietHours')}</h2>
      <QuietHours value={draft} onChange={(quiet) => setDraft({ ...draft, ...quiet })} />
      <div>
        <Button type="submit" disabled={isBusy}>
          {text('inboxSave')}
        </Button>
      </div>
    </form>
  )
}

export function PreferencesTab() {
  const loaded = usePreferencesForm()
  return loaded.data ? <PreferencesForm {...loaded.data} /> : <Pending query={loaded} />
}
