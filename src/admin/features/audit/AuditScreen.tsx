import './AuditScreen.css'

import { useRest } from '../../api/index.ts'
import {
  Button,
  DaysFilter,
  DialogButton,
  Heading,
  PRIMARY,
  SECONDARY,
  SelectFilter,
  useAddress,
  useText,
} from '../../ui/index.ts'
import { RecordFilter } from '../directory/index.ts'
import { Entries } from './Entries.tsx'
import { ACTION_OPTIONS, filterOf, FILTERS } from './filters.ts'
import { VerifyForm } from './VerifyForm.tsx'

const FORMATS = ['csv', 'jsonl'] as const

export function AuditScreen() {
  const text = useText()
  const { dms } = useRest()
  const { query, change } = useAddress()

  const filter = filterOf(query)
  const clear = () => change(Object.fromEntries(FILTERS.map((name) => [name, undefined])))
  return (
    <>
      <Heading title={text('audit')}>
        {FILTERS.some((name) => query.has(name)) && (
          <Button {...SECONDARY} onClick={clear}>
            {text('searchClear')}
          </Button>
        )}
        {FORMATS.map((format) => (
          <Button key={format} {...SECONDARY} url={dms(['audit', 'export'], { format, ...filter })}>
            {text(`auditExport_${format}`)}
          </Button>
        ))}
        <DialogButton label={text('auditVerify')} title={text('auditVerifyTitle')} look={PRIMARY}>
          {(close) => <VerifyForm close={close} />}
        </DialogButton>
      </Heading>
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
