import './Storage.css'

import type { PersonalOverview } from '../../../core/overviews.ts'
import { Hint, useFormats, useText } from '../../ui/index.ts'

const NEARLY_FULL = 0.9

export function Storage({ overview: { usage, quota } }: { overview: PersonalOverview }) {
  const text = useText()
  const format = useFormats()
  const used = format.size(usage.used)
  return (
    <>
      <p className="chancery-storage__used">
        {quota === null ? used : text('mineUsedOf', { used, quota: format.size(quota) })}
      </p>
      {quota !== null && (
        <meter
          className="chancery-storage__meter"
          aria-label={text('mineStorage')}
          value={usage.used}
          max={quota}
          high={quota * NEARLY_FULL}
        />
      )}
      <Hint>{text(quota === null ? 'mineNoQuota' : 'mineQuotaHint')}</Hint>
    </>
  )
}
