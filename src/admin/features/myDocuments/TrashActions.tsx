import { Button, toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { ConfirmButton } from '../../ui/ConfirmButton.tsx'
import { IN_ROW } from '../../ui/buttonLook.ts'
import { showFailure } from '../../ui/showFailure.ts'
import { useRest } from '../../api/useRest.ts'
import { useStanding } from '../../api/useOwnRights.ts'
import { useText } from '../../ui/useText.ts'

export function TrashActions({ node, onDone }: { node: NodeDoc; onDone: () => void }) {
  const text = useText()
  const { dms, send } = useRest()
  const { isAdmin } = useStanding()
  const [isRestoring, setIsRestoring] = useState(false)
  const { id, name } = node

  async function restore() {
    setIsRestoring(true)
    try {
      await send('POST', dms(['documents', id, 'restore']), {})
      toast.success(text('mineRestored', { name }))
      onDone()
    } catch (error) {
      showFailure(error)
      setIsRestoring(false)
    }
  }

  return (
    <div className="chancery-mine__actions">
      {node.abilities.manage && (
        <Button {...IN_ROW} margin={false} disabled={isRestoring} onClick={() => void restore()}>
          {text('mineRestore')}
        </Button>
      )}
      {isAdmin && (
        <ConfirmButton
          label={text('minePurge')}
          title={text('minePurgeTitle', { name })}
          look={IN_ROW}
          progress={text('minePurging')}
          send={() => send('POST', dms(['documents', id, 'purge']), {})}
          onSent={() => {
            toast.success(text('minePurged', { name }))
            onDone()
          }}
        >
          <p>{text('minePurgeWarning')}</p>
        </ConfirmButton>
      )}
    </div>
  )
}
