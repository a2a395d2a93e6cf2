import { Card, Hint, TickField, useText } from '../../ui/index.ts'
import type { DraftProps } from './draft.ts'
import { type Reword, WordingFields } from './WordingFields.tsx'

export function MeasureSection({ draft, change, reword }: DraftProps & { reword: Reword }) {
  const text = useText()
  return (
    <Card title={text('composeMeasure')}>
      <TickField
        label={text('composeTracking')}
        value={draft.enableTracking}
        onChange={(enableTracking) => change({ enableTracking })}
      />
      <TickField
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
          <WordingFields
            variant="B"
            wording={draft.B}
            fallbacks={draft.A}
            channels={draft.channels}
            reword={reword}
          />
        </>
      )}
    </Card>
  )
}
