'use client'
import { Button } from '@payloadcms/ui'
import { type ReactNode, useCallback, useState } from 'react'

import type { NodeDoc } from '../../core/types.ts'
import { Dialog } from '../Dialog/Dialog.tsx'
import type { AccessChange } from '../Share/useAccessApi.ts'
import { useText } from '../shared/useText.ts'
import { Consequences } from './Consequences.tsx'
import { type Forecast, isHarmless, UNKNOWN } from './forecast.ts'
import { useForecast } from './useForecast.ts'

export type { AccessChange }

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
          <Button buttonStyle="secondary" margin={false} onClick={() => answer(false)}>
            {text('shareCancel')}
          </Button>
          <Button margin={false} onClick={() => answer(true)}>
            {text(isMove ? 'shareWarningMove' : 'shareWarningConfirm')}
          </Button>
        </div>
      </div>
    </Dialog>
  )
}

/** Render `dialog`. `confirm` resolves to true without asking if nobody's access would change. */
export function useAccessWarning(): {
  confirm: (nodes: NodeDoc[], change: AccessChange) => Promise<boolean>
  dialog: ReactNode
} {
  const foretell = useForecast()
  const [question, setQuestion] = useState<Question>()

  const confirm = useCallback(
    async (nodes: NodeDoc[], change: AccessChange) => {
      const forecast = await foretell(nodes, change).catch(() => UNKNOWN)
      if (isHarmless(forecast)) return true
      const isMove = change.parent !== undefined
      const isConfirmed = await new Promise<boolean>((answer) =>
        setQuestion({ forecast, isMove, answer }),
      )
      setQuestion(undefined)
      return isConfirmed
    },
    [foretell],
  )

  return { confirm, dialog: question && <Warning {...question} /> }
}
