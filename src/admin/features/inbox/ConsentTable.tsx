import type { OptOut } from '../../../core/overviews.ts'
import { usePanel } from '../../api/index.ts'
import { useText } from '../../ui/index.ts'
import { covers, toggled } from './optOuts.ts'
import type { Category } from './queries.ts'
import { useChannelLabel } from './useChannelLabel.ts'

type Props = { categories: Category[]; optOuts: OptOut[]; onChange: (optOuts: OptOut[]) => void }

export function ConsentTable({ categories, optOuts, onChange }: Props) {
  const text = useText()
  const channelLabel = useChannelLabel()
  const { channels } = usePanel()
  const cells = categories.flatMap(({ value }) =>
    channels.map((channel) => ({ category: value, channel })),
  )
  return (
    <table className="chancery-consent">
      <thead>
        <tr>
          <th scope="col">{text('inboxCategory')}</th>
          {channels.map((channel) => (
            <th key={channel} scope="col">
              {channelLabel(channel)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {categories.map(({ label, value: category, description, essential }) => (
          <tr key={category}>
            <th scope="row">
              {label}
              <p>
                {description} {essential && text('inboxEssential')}
              </p>
            </th>
            {channels.map((channel) => (
              <td key={channel}>
                <input
                  type="checkbox"
                  aria-label={`${label}: ${channelLabel(channel)}`}
                  checked={!optOuts.some((optOut) => covers(optOut, { category, channel }))}
                  onChange={() => onChange(toggled(optOuts, { category, channel }, cells))}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
