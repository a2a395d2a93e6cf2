import { Banner, Button } from '@payloadcms/ui'
import { type SyntheticEvent, useId, useState } from 'react'

import { messageOf } from '../../../core/messageOf.ts'
import type { AuditVerdict } from '../../../core/types.ts'
import { DialogControls } from '../../ui/DialogControls.tsx'
import { useRest } from '../../api/useRest.ts'
import { useText } from '../../ui/useText.ts'

function Verdict({ verdict: { ok, checked, head, firstBad, problem } }: { verdict: AuditVerdict }) {
  const text = useText()
  if (!ok) {
    return (
      <Banner type="error">
        {text('auditBroken')} {problem}{' '}
        {firstBad !== null && text('auditFirstBad', { id: firstBad })}
      </Banner>
    )
  }
  return (
    <>
      <Banner type="success">{text('auditIntact', { count: checked })}</Banner>
      <p>{text('auditKeepHead')}</p>
      <code className="chancery-audit__head">{head}</code>
    </>
  )
}

export function VerifyForm({ close }: { close: () => void }) {
  const id = useId()
  const text = useText()
  const { dms, get } = useRest()
  const [head, setHead] = useState('')
  const [outcome, setOutcome] = useState<{
    verdict?: AuditVerdict
    problem?: string
    isChecking?: true
  }>({})

  async function verify(event: SyntheticEvent) {
    event.preventDefault()
    setOutcome({ isChecking: true })
    await get<AuditVerdict>(dms(['audit', 'verify'], { head: head.trim() || undefined })).then(
      (verdict) => setOutcome({ verdict }),
      (error) => setOutcome({ problem: messageOf(error) }),
    )
  }

  return (
    <form onSubmit={(event) => void verify(event)}>
      <p>{text('auditVerifyIntro')}</p>
      <div className="chancery-filter">
        <label htmlFor={id}>{text('auditEarlierHead')}</label>
        <input
          id={id}
          className="chancery-filter__input"
          value={head}
          onChange={({ target }) => setHead(target.value)}
        />
      </div>
      <div className="chancery-audit__verdict" role="status">
        {outcome.isChecking && text('auditChecking')}
        {outcome.problem && <Banner type="error">{outcome.problem}</Banner>}
        {outcome.verdict && <Verdict verdict={outcome.verdict} />}
      </div>
      <DialogControls close={close}>
        <Button type="submit" margin={false} disabled={outcome.isChecking}>
          {text('auditCheckNow')}
        </Button>
      </DialogControls>
    </form>
  )
}
