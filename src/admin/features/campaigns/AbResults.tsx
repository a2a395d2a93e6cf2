import type { CampaignAnalytics, Rate } from '../../../core/campaigns.ts'
import { Card, Hint, Table, useText } from '../../ui/index.ts'

type Variants = CampaignAnalytics['byVariant']
const MEASURES = ['openRate', 'clickRate'] as const

const percent = (share: number) => `${Math.round(share * 100)}%`

/** A version leads only if its whole interval lies above the other's. */
const leaderIn = (variants: Variants, measure: (typeof MEASURES)[number]) =>
  variants.find((one) => variants.some((other) => one[measure].low > other[measure].high))?.variant

export function AbResults({ variants }: { variants: Variants }) {
  const text = useText()
  const describe = ({ rate, low, high }: Rate) =>
    text('campaignRate', { rate: percent(rate), low: percent(low), high: percent(high) })
  const verdicts = MEASURES.flatMap((measure) => {
    const variant = leaderIn(variants, measure)
    return variant ? [text(`campaignLeader_${measure}`, { variant })] : []
  })
  return (
    <Card title={text('campaignAbResults')}>
      <Table
        columns={[
          'composePreviewVersion',
          'campaignCount_reached',
          'campaignCount_opened',
          'campaignCount_clicked',
        ]}
        rows={variants.map(({ variant, reached, openRate, clickRate }) => ({
          key: variant,
          cells: [
            text('composeVersion', { variant }),
            reached,
            describe(openRate),
            describe(clickRate),
          ],
        }))}
      />
      <strong>{verdicts.join(' ') || text('campaignNoLeader')}</strong>
      <Hint>{text('campaignRateHint')}</Hint>
    </Card>
  )
}
