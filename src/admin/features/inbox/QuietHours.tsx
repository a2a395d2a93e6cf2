import { useId } from 'react'

import type { Preferences } from '../../../core/overviews.ts'
import { Tick, useText } from '../../ui/index.ts'

type Quiet = Pick<Preferences, 'timezone' | 'quietHours'>

const NIGHT = { start: '22:00', end: '07:00' }
const NEVER = { start: null, end: null }

type Props = { value: Quiet; onChange: (value: Quiet) => void }

export function QuietHours({ value, onChange }: Props) {
  const id = useId()
  const text = useText()
  const { quietHours } = value
  const timezone = value.timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone
  const isOn = quietHours.start !== null
  return (
    <>
      <Tick
        label={text('inboxQuietSwitch')}
        value={isOn}
        onChange={() => onChange({ timezone, quietHours: isOn ? NEVER : NIGHT })}
      />
      {isOn && (
        <div className="chancery-preferences__hours">
          {(['start', 'end'] as const).map((edge) => (
            <div key={edge} className="chancery-filter">
              <label htmlFor={id + edge}>{text(`inboxQuiet_${edge}`)}</label>
              <input
                id={id + edge}
                className="chancery-filter__input"
                type="time"
                required
                value={quietHours[edge] ?? ''}
                onChange={({ target }) =>
                  onChange({ timezone, quietHours: { ...quietHours, [edge]: target.value } })
                }
              />
            </div>
          ))}
          <div className="chancery-filter">
            <label htmlFor={id}>{text('inboxTimezone')}</label>
            <select
              id={id}
              className="chancery-filter__input"
              value={timezone}
              onChange={({ target }) => onChange({ timezone: target.value, quietHours })}
            >
              {[...new Set([...Intl.supportedValuesOf('timeZone'), 'UTC', timezone])].map(
                (zone) => (
                  <option key={zone}>{zone}</option>
                ),
              )}
            </select>
          </div>
        </div>
      )}
    </>
  )
}
