import { toast } from '@payloadcms/ui'
import { useRouter } from 'next/navigation.js'
import { useState } from 'react'

import type { Id } from '../../../core/types.ts'
import { useLinks, useNotifications, useRest } from '../../api/index.ts'
import {
  Button,
  ConfirmButton,
  DialogButton,
  PRIMARY,
  SECONDARY,
  useChange,
  useText,
} from '../../ui/index.ts'
import type { Catalogue } from './catalogue.ts'
import { campaignOf, type Draft } from './draft.ts'
import { SendForm } from './SendForm.tsx'
import { TestForm } from './TestForm.tsx'
import { useWarningOnLeaving } from './useWarningOnLeaving.ts'

type Props = {
  draft: Draft
  draftId: Id | undefined
  catalogue: Catalogue
  onCreated: (id: Id) => void
}

// Browsers withhold `randomUUID` from a site without HTTPS.
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-')

export function ComposerActions({ draft, draftId, catalogue, onCreated }: Props) {
  const text = useText()
  const links = useLinks()
  const router = useRouter()
  const rest = useRest()
  const api = useNotifications()
  // One key for the life of the form: a second click, or a retry after a lost answer, sends nothing more.
  const [idempotencyKey] = useState(randomKey)
  const [saved, setSaved] = useState(draft)
  const { run, isBusy } = useChange()
  useWarningOnLeaving(JSON.stringify(campaignOf(saved)) !== JSON.stringify(campaignOf(draft)))

  async function save() {
    const { id } = await api.draft({ ...campaignOf(draft), draftId })
    setSaved(draft)
    if (draftId === undefined) onCreated(id)
    toast.success(text('composeDraftSaved'))
  }

  async function send() {
    const { id } = await api.send({ ...campaignOf(draft), draftId, idempotencyKey })
    setSaved(draft)
    router.push(links.view('campaigns', { id }))
  }

  return (
    <>
      {draftId !== undefined && (
        <ConfirmButton
          label={text('composeDeleteDraft')}
          title={text('composeDeleteTitle')}
          look={SECONDARY}
          send={() => rest.send('DELETE', rest.collection('campaigns', [draftId]))}
          onSent={() => router.push(links.view('campaigns'))}
        />
      )}
      <Button {...SECONDARY} disabled={isBusy} onClick={() => run(save)}>
        {text('composeSaveDraft')}
      </Button>
      <DialogButton label={text('composeTest')} look={SECONDARY}>
        {(close) => <TestForm {...{ draft, catalogue, close }} />}
      </DialogButton>
      <DialogButton label={text('composeReview')} look={PRIMARY}>
        {(close) => <SendForm {...{ draft, catalogue, send, close }} />}
      </DialogButton>
    </>
  )
}
