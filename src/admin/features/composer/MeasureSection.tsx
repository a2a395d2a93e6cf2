import { Card, Hint, Tick, useText } from '../../ui/index.ts'
import type { DraftProps } from './draft.ts'
import { type ChangeMessage, MessageFields } from './MessageFields.tsx'

export function MeasureSection({
  draft,
  change,
  changeMessage,
}: DraftProps & { changeMessage: ChangeMessage }) {
  const text = useText()
  return (
    <Card title={text('composeMeasure')}>
      <Tick
        label={text('composeTracking')}
        value={draft.enableTracking}
        onChange={(enableTracking) => change({ enableTracking })}
      />
      <Tick
        label={text('composeAbTest')}
        value={draft.enableAbTesting}
        // A test that counts nothing has no result.
        onChange={(isOn) =>
          change({ enableAbTesting: isOn, enableTracking: isOn || draft.enableTracking })
        }
      />
      {draft.enableAbTesting && (
        <>
          <label className="chancery-compose__split">
            {text('composeSplit', { a: draft.abTestSplit, b: 100 - draft.abTestSplit })}
            <input
              type="range"
              min={5}
              max={95}
              step={5}
              value={draft.abTestSplit}
              onChange={({ target }) => change({ abTestSplit: target.valueAsNumber })}
            />
          </label>
          <h3>{text('composeVersion', { variant: 'B' })}</h3>
          <Hint>{text('composeVersionHint')}</Hint>
          <MessageFields
            variant="B"
            message={draft.B}
            fallbacks={draft.A}
            channels={draft.channels}
            changeMessage={changeMessage}
          />
        </>
      )}
    </Card>
  )
}
