import './index.css'

import { Button } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { NodeDoc } from '../../core/types.ts'
import { useAttempt } from '../Share/useAttempt.tsx'
import { useFormats } from '../shared/useFormats.ts'
import { useLinks } from '../shared/useLinks.ts'
import { useLoaded } from '../shared/useLoaded.ts'
import { useText } from '../shared/useText.ts'
import { Due } from './Due.tsx'
import { useReadingApi } from './useReadingApi.ts'

type Props = { node: NodeDoc; showsOldVersion: boolean; onOutdated: () => void }

/** It confirms the version that is on the screen, and never one that has landed since. */
export function ConfirmationBar({ node, showsOldVersion, onOutdated }: Props) {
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
        {problem}
      </div>
      {showsOldVersion ? (
        <Button buttonStyle="secondary" margin={false} el="link" to={links.documents({ item: id })}>
          {text('readingOpenCurrent')}
        </Button>
      ) : (
        <Button margin={false} disabled={isBusy} onClick={() => attempt(confirm)}>
          {text('readingConfirm', { version })}
        </Button>
      )}
    </section>
  )
}
