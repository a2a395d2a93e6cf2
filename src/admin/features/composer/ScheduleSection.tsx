import { useMemo } from 'react'

import { DELIVERY_TYPES } from '../../../core/vocabulary.ts'
import { Card, Field, Lookup, Switch, Tick, useText } from '../../ui/index.ts'
import type { DraftProps } from './draft.ts'

const zoneOption = (zone: string) => ({ value: zone, label: zone.replaceAll('_', ' ') })

export function ScheduleSection({ draft, change }: DraftProps) {
  const text = useText()
  const zones = useMemo(
    () => [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])].map(zoneOption),
    [],
  )
  const isLater = draft.deliveryType === 'scheduled'
  return (
    <Card title={text('composeSchedule')}>
      <Switch
        label={text('composeWhen')}
        values={DELIVERY_TYPES}
        labelOf={(type) => text(`composeWhen_${type}`)}
        value={draft.deliveryType}
        onChange={(deliveryType) => change({ deliveryType })}
      />
      {/* Payload's date picker would read these times in the browser's zone. */}
      <div className="chancery-compose__pair">
        {isLater && (
          <Field
            type="datetime-local"
            label={text('composeSendAt')}
            value={draft.scheduledAt}
            onChange={(scheduledAt) => change({ scheduledAt })}
          />
        )}
        <Field
          type="datetime-local"
          label={text('composeExpiresAt')}
          value={draft.expiresAt}
          onChange={(expiresAt) => change({ expiresAt })}
        />
      </div>
      {(isLater || draft.expiresAt) && (
        <Lookup
          label={text('composeTimeZone')}
          options={zones}
          value={zoneOption(draft.timezone)}
          onChange={({ value }) => change({ timezone: value })}
        />
      )}
      <Tick
        label={text('composeQuietHours')}
        value={draft.respectDoNotDisturb}
        onChange={(respectDoNotDisturb) => change({ respectDoNotDisturb })}
      />
    </Card>
  )
}
