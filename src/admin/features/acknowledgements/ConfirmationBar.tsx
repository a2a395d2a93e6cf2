import './ConfirmationBar.css'

import type { NodeDoc } from '../../../core/types.ts'
import { useDms, useDmsQuery, useLinks } from '../../api/index.ts'
import { Button, Hint, SECONDARY, useAttempt, useFormats, useText } from '../../ui/index.ts'
import { Due } from './Due.tsx'

type Props = { node: NodeDoc; showsOldVersion: boolean; wasShown: boolean }

/** It confirms the version that is on the screen, and never one that has landed since. */
export function ConfirmationBar({ node, showsOldVersion, wasShown }: Props) {
  const dms = useDms()
  const text = useText()
  const format = useFormats()
  const links = useLinks()
  const { attempt, isBusy, problem } = useAttempt()
  const { id } = node
  const version = node.version ?? 1
  const { data } = useDmsQuery('acknowledgement', { id }, { dependsOn: version })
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
  const confirm = () => dms.acknowledge({ id, version })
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
        <Button {...SECONDARY} to={links.documents({ item: id })}>
          {text('readingOpenCurrent')}
        </Button>
      ) : (
        <Button disabled={isBusy || !canHaveRead} onClick={() => attempt(confirm)}>
          {text('readingConfirm', { version })}
        </Button>
      )}
    </section>
  )
}
