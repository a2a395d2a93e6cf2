import { useFormFields } from '@payloadcms/ui'
import { useEffect } from 'react'

import type { NodeDoc } from '../../../core/types.ts'
import { useLinks, useSavedDoc } from '../../api/index.ts'
import { Button, SECONDARY, useText } from '../../ui/index.ts'
import { DownloadButton } from '../nodes/index.ts'

/** The form sends every field, and would put back whatever a colleague has changed since it was loaded. */
function useBaseRevision(): void {
  const revision = useFormFields(([fields]) => fields.revision?.value)
  const base = useFormFields(([fields]) => fields.baseRevision?.value)
  const dispatch = useFormFields(([, dispatch]) => dispatch)
  useEffect(() => {
    if (typeof revision === 'number' && base !== revision)
      dispatch({ type: 'UPDATE', path: 'baseRevision', value: revision })
  }, [base, dispatch, revision])
}

export function NodeControls() {
  useBaseRevision()
  const text = useText()
  const links = useLinks()
  const node = useSavedDoc<NodeDoc>()
  if (!node || node.deletedAt) return null
  return (
    <>
      <Button {...SECONDARY} to={links.documents({ item: node.id })}>
        {text('openItem')}
      </Button>
      <DownloadButton node={node} look={SECONDARY} />
    </>
  )
}
