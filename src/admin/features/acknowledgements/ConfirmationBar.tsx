import './ConfirmationBar.css'

import { Button } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { Hint } from '../../ui/Remarks.tsx'
import { useAttempt } from '../../ui/useAttempt.tsx'
import { useFormats } from '../../ui/useFormats.ts'
import { useLinks } from '../../api/useLinks.ts'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { Due } from './Due.tsx'
import { useReadingApi } from './queries.ts'

type Props = { node: NodeDoc; showsOldVersion: boolean; wasShown: boolean; onOutdated: () => void }

/** It confirms the version that is on the screen, and never one that has landed since. */
export function ConfirmationBar({ node, showsOldVersion, wasShown, onOutdated }: Props) {
  const api = useReadingApi()
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const { attempt, isBusy, problem } = useAttempt()
  const { id } = node
  const version = node.version ?? 1
  const { data, reload } = useLoaded(useCallback(() => api.own(id), [api, id, version]))
  if (!data) return null

  const { owed, acknowledgement } = data
  if (!owed) {
    return (
      acknowledgement && (
        <p className="chancery-confirmed" role="status">
          {text('readingConfirmed', {
            version: acknowledgement.version,
            time: format.time(acknowledgement.acknowledgedAt),
          })}
        </p>
      )
    )
  }

  // A file can be read elsewhere, and a note in its editor, unless that shows a draft.
  const { download, edit } = node.abilities
  const canHaveRead =
    wasShown || (node.kind === 'note' ? edit && node.draftContent == null : download)
  const confirm = () =>
    api.confirm(id, version).then(reload, (error: unknown) => {
      onOutdated()
      throw error
    })
  return (
    <section className="chancery-confirm" aria-label={text('readingBar')}>
      <div>
        <strong>
          {owed.askedByName
            ? text('readingOwed', { person: owed.askedByName })
            : text('readingOwedToSomeone')}
        </strong>
        {owed.message && <p>{owed.message}</p>}
        <Due dueAt={owed.dueAt} />
        {!canHaveRead && !showsOldVersion && <Hint>{text('readingNotShown')}</Hint>}
        {problem}
      </div>
      {showsOldVersion ? (
        <Button buttonStyle="secondary" margin={false} el="link" to={links.documents({ item: id })}>
          {text('readingOpenCurrent')}
        </Button>
      ) : (
        <Button margin={false} disabled={isBusy || !canHaveRead} onClick={() => attempt(confirm)}>
          {text('readingConfirm', { version })}
        </Button>
      )}
    </section>
  )
}
