import type { CampaignAnalytics } from '../../../core/campaigns.ts'
import { BarChart, Hint, useFormats, useText } from '../../ui/index.ts'
import { useChannelLabel } from '../inbox/index.ts'

const HOURS_SHOWN = 24

type Props = { analytics: CampaignAnalytics; isTracked: boolean }

export function Charts({ analytics, isTracked }: Props) {
  const text = useText()
  const formats = useFormats()
  const channelLabel = useChannelLabel()
  const charts = [
    {
      title: text('campaignResponse'),
      bars: (['reached', 'opened', 'clicked', 'unsubscribed'] as const)
        .filter((name) => isTracked || name !== 'clicked')
        .map((name) => ({ label: text(`campaignCount_${name}`), value: analytics[name] })),
    },
    {
      title: text('campaignByChannel'),
      bars: analytics.byChannel.map(({ channel, sent, queued, failed, skipped }) => ({
        label: channelLabel(channel),
        value: sent,
        valueLabel: text('campaignShare', { part: sent, total: sent + queued + failed + skipped }),
      })),
    },
    {
      title: text('campaignByHour'),
      bars: analytics.byHour
        .filter(({ opened }) => opened > 0)
        .slice(0, HOURS_SHOWN)
        .map(({ hour, opened }) => ({ label: formats.time(hour), value: opened })),
    },
    {
      title: text('campaignByLink'),
      bars: analytics.byLink.map(({ url, clicked }) => ({ label: url, value: clicked })),
    },
  ]
  return (
    <>
      <div className="chancery-campaign-charts">
        {charts
          .filter(({ bars }) => bars.length > 0)
          .map((chart) => (
            <div key={chart.title} className="chancery-tile">
              <BarChart {...chart} />
            </div>
          ))}
      </div>
      {!isTracked && <Hint>{text('campaignUntracked')}</Hint>}
    </>
  )
}
