'use client'
import './AuditScreen.css'

import { Button } from '@payloadcms/ui'

import { DialogButton } from '../../ui/DialogButton.tsx'
import { DaysFilter } from '../../ui/filters/DaysFilter.tsx'
import { RecordFilter } from '../directory/RecordFilter.tsx'
import { SelectFilter } from '../../ui/filters/SelectFilter.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { PRIMARY, SECONDARY } from '../../ui/buttonLook.ts'
import { useAddress } from '../../ui/useAddress.ts'
import { useRest } from '../../api/useRest.ts'
import { useStanding } from '../../api/useOwnRights.ts'
import { useText } from '../../ui/useText.ts'
import { Entries } from './Entries.tsx'
import { ACTION_OPTIONS, filterOf, FILTERS } from './filters.ts'
import { VerifyForm } from './VerifyForm.tsx'

const FORMATS = ['csv', 'jsonl'] as const

export function AuditScreen() {
  const text = useText()
  const { dms } = useRest()
  const { query, change } = useAddress()
  if (!useStanding().canReadAudit) {
    return (
      <>
        <h1>{text('audit')}</h1>
        <Placeholder message={text('auditRefused')} />
      </>
    )
  }

  const filter = filterOf(query)
  const clear = () => change(Object.fromEntries(FILTERS.map((name) => [name, undefined])))
  return (
    <>
      <header className="chancery-audit__header">
        <h1>{text('audit')}</h1>
        {FILTERS.some((name) => query.has(name)) && (
          <Button {...SECONDARY} margin={false} onClick={clear}>
            {text('searchClear')}
          </Button>
        )}
        {FORMATS.map((format) => (
          <Button
            key={format}
            {...SECONDARY}
            margin={false}
            el="anchor"
            url={dms(['audit', 'export'], { format, ...filter })}
          >
            {text(`auditExport_${format}`)}
          </Button>
        ))}
        <DialogButton label={text('auditVerify')} title={text('auditVerifyTitle')} look={PRIMARY}>
          {(close) => <VerifyForm close={close} />}
        </DialogButton>
      </header>
      <div className="chancery-audit__filters">
        <SelectFilter
          name="action"
          label={text('auditColumn_action')}
          options={[{ value: '', label: text('searchAny') }, ...ACTION_OPTIONS]}
        />
        <RecordFilter name="actor" label={text('auditColumn_actor')} directory="users" />
        <RecordFilter name="node" label={text('auditColumn_node')} directory="nodes" />
        <DaysFilter label={text('auditPeriod')} from="from" to="to" />
      </div>
      <Entries filter={filter} />
    </>
  )
}
