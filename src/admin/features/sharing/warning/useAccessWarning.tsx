import { useAuth } from '@payloadcms/ui'
import { useState } from 'react'

import type { GrantDoc, NodeDoc } from '../../../../core/types.ts'
import type { Level } from '../../../../core/vocabulary.ts'
import { usePanel } from '../../../api/index.ts'
import { Button, Dialog, SECONDARY, showingProgress, useText } from '../../../ui/index.ts'
import { idIn } from '../../directory/index.ts'
import { type AccessChange, useAccessApi } from '../queries.ts'
import { Consequences } from './Consequences.tsx'
import { type Forecast, isHarmless, ownLoss, UNKNOWN } from './forecast.ts'
import { useForecast } from './useForecast.ts'

type Question = { forecast: Forecast; isMove: boolean; answer: (isConfirmed: boolean) => void }

function Warning({ forecast, isMove, answer }: Question) {
  const text = useText()
  return (
    <Dialog
      title={text(forecast.isUnsure ? 'shareWarningUnsureTitle' : 'shareWarningTitle')}
      onClose={() => answer(false)}
    >
      <div className="chancery-dialog__stack">
        <Consequences {...forecast} />
        <div className="chancery-dialog__controls">
          <Button {...SECONDARY} onClick={() => answer(false)}>
            {text('shareCancel')}
          </Button>
          <Button onClick={() => answer(true)}>
            {text(isMove ? 'shareWarningMove' : 'shareWarningConfirm')}
          </Button>
        </div>
      </div>
    </Dialog>
  )
}

/** Render `dialog`. The others resolve to true without asking if there is nothing to warn of. */
export function useAccessWarning() {
  const api = useAccessApi()
  const text = useText()
  const forecastFor = useForecast()
  const { abilityTable } = usePanel()
  const { user } = useAuth()
  const [question, setQuestion] = useState<Question>()

  async function ask(forecast: Forecast, isMove: boolean) {
    if (isHarmless(forecast)) return true
    const isConfirmed = await new Promise<boolean>((answer) =>
      setQuestion({ forecast, isMove, answer }),
    )
    setQuestion(undefined)
    return isConfirmed
  }

  return {
    dialog: question && <Warning {...question} />,
    async confirm(nodes: NodeDoc[], change: AccessChange) {
      const forecast = forecastFor(nodes, change).catch(() => UNKNOWN)
      return ask(
        await showingProgress(text('shareChecking'), forecast),
        change.parent !== undefined,
      )
    },
    /** Without a level, the grant is revoked. Only the caller's own loss could come as a surprise. */
    async confirmGrant({ id, node }: GrantDoc, level?: Level) {
      const { reasons } = await api.explain(idIn(node))
      const lost = ownLoss(reasons, { grant: id, level }, abilityTable)
      const effects = user && lost.length > 0 ? [{ user: user.id, name: '', lost, gained: [] }] : []
      return ask({ ...UNKNOWN, isUnsure: false, effects }, false)
    },
  }
}
