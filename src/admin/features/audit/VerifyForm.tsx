import { Banner } from '@payloadcms/ui'
import { useMutation } from '@tanstack/react-query'
import { useState } from 'react'

import type { AuditVerdict } from '../../../core/types.ts'
import { useDms } from '../../api/index.ts'
import { Button, DialogControls, Field, InlineForm, Problem, useText } from '../../ui/index.ts'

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
  const text = useText()
  const dms = useDms()
  const [head, setHead] = useState('')
  const {
    mutate: verify,
    data: verdict,
    error,
    isPending,
  } = useMutation({
    mutationFn: () => dms.verifyAudit({ head: head.trim() || undefined }),
  })

  return (
    <InlineForm onSubmit={verify}>
      <p>{text('auditVerifyIntro')}</p>
      <Field label={text('auditEarlierHead')} value={head} onChange={setHead} />
      <div className="chancery-audit__verdict" role="status">
        {isPending && text('auditChecking')}
        <Problem message={error?.message} />
        {verdict && <Verdict verdict={verdict} />}
      </div>
      <DialogControls close={close}>
        <Button type="submit" disabled={isPending}>
          {text('auditCheckNow')}
        </Button>
      </DialogControls>
    </InlineForm>
  )
}
