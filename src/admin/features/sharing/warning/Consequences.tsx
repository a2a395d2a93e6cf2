import { Banner, useAuth } from '@payloadcms/ui'

import { Hint, useText } from '../../../ui/index.ts'
import { AccessList, AccessRow } from '../AccessRow.tsx'
import { useAccessPhrases } from '../useAccessPhrases.ts'
import type { Effect, Forecast } from './forecast.ts'

const MOST_NAMED = 8

type AffectedProps = { label: string; effects: Effect[]; side: 'lost' | 'gained' }

function Affected({ label, effects, side }: AffectedProps) {
  const text = useText()
  const phrases = useAccessPhrases()
  const affected = effects.filter((effect) => effect[side].length > 0)
  if (affected.length === 0) return null
  const describe = (effect: Effect) =>
    side === 'lost' && effect.lost.includes('view')
      ? text('shareWarningAll')
      : phrases.abilities(effect[side])
  return (
    <>
      <h3>{label}</h3>
      <AccessList label={label}>
        {affected.slice(0, MOST_NAMED).map((effect) => (
          <AccessRow key={effect.user} name={effect.name} details={[describe(effect)]} />
        ))}
        {affected.length > MOST_NAMED && (
          <AccessRow name={text('shareMore', { count: affected.length - MOST_NAMED })} />
        )}
      </AccessList>
    </>
  )
}

export function Consequences({ effects, turnsPublic, endsPublic, isUnsure }: Forecast) {
  const text = useText()
  const phrases = useAccessPhrases()
  const { user } = useAuth()
  const { lost = [], gained = [] } = effects.find((each) => each.user === user?.id) ?? {}
  const others = effects.filter((each) => each.user !== user?.id)
  return (
    <>
      {lost.length > 0 && (
        <Banner type="error">
          {lost.includes('view')
            ? text('shareWarningShutOut')
            : text('shareWarningOwnLoss', { abilities: phrases.abilities(lost) })}
        </Banner>
      )}
      {gained.length > 0 && (
        <p>{text('shareWarningOwnGain', { abilities: phrases.abilities(gained) })}</p>
      )}
      {turnsPublic && <p>{text('shareWarningTurnsPublic')}</p>}
      {endsPublic && <p>{text('shareWarningEndsPublic')}</p>}
      <Affected
        label={text(isUnsure ? 'shareWarningMaybeLosers' : 'shareWarningLosers')}
        effects={others}
        side="lost"
      />
      <Affected label={text('shareWarningGainers')} effects={others} side="gained" />
      {isUnsure && <Hint>{text('shareWarningUnsure')}</Hint>}
    </>
  )
}
