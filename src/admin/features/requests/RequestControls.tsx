import './RequestControls.css'

import { redirect, useRouter } from 'next/navigation.js'

import { useLinks, useSavedDoc } from '../../api/index.ts'
import { Button, SECONDARY, useText } from '../../ui/index.ts'
import { AnswerButtons } from './AnswerButtons.tsx'
import type { SavedRequest } from './queries.ts'

/** Takes the place of Save, since a request is answered and never edited. */
export function RequestControls() {
  const text = useText()
  const links = useLinks()
  const router = useRouter()
  const request = useSavedDoc<SavedRequest>()
  // The dashboard links to a create page, but a request starts from its item.
  if (!request) redirect(links.documents())
  return (
    <div className="chancery-request-controls">
      {request.status === 'pending' && (
        <AnswerButtons request={request} onAnswered={() => router.refresh()} />
      )}
      <Button {...SECONDARY} to={links.documents({ item: request.node })}>
        {text('openItem')}
      </Button>
    </div>
  )
}
