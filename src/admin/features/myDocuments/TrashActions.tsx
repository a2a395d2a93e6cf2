import { toast } from '@payloadcms/ui'

import type { NodeDoc } from '../../../core/types.ts'
import { useDms, useOwnRights } from '../../api/index.ts'
import { Button, ConfirmButton, IN_ROW, useChange, useText } from '../../ui/index.ts'

export function TrashActions({ node }: { node: NodeDoc }) {
  const text = useText()
  const dms = useDms()
  const { isAdmin } = useOwnRights()
  const { run, isBusy, isDone } = useChange()
  const { id, name } = node

  async function restore() {
    await dms.restore({ id })
    toast.success(text('mineRestored', { name }))
  }

  return (
    <div className="chancery-row">
      {node.abilities.manage && (
        <Button {...IN_ROW} disabled={isBusy || isDone} onClick={() => run(restore)}>
          {text('mineRestore')}
        </Button>
      )}
      {isAdmin && (
        <ConfirmButton
          label={text('minePurge')}
          title={text('minePurgeTitle', { name })}
          look={IN_ROW}
          progress={text('minePurging')}
          send={() => dms.purge({ id })}
          done={text('minePurged', { name })}
        >
          <p>{text('minePurgeWarning')}</p>
        </ConfirmButton>
      )}
    </div>
  )
}
