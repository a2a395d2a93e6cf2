import type { Id } from '../../core/types.ts'
import { DialogButton } from '../Dialog/DialogButton.tsx'
import { PRIMARY, SECONDARY } from '../shared/buttonLook.ts'
import { useText } from '../shared/useText.ts'
import { ContainerForm } from './ContainerForm.tsx'

/** Makes a folder in `parent`, or a cabinet without one. */
export function NewContainer(props: { parent: Id | undefined; onCreated: () => void }) {
  const isCabinet = props.parent === undefined
  const label = useText()(isCabinet ? 'newCabinet' : 'newFolder')
  return (
    <DialogButton label={label} title={label} look={isCabinet ? PRIMARY : SECONDARY}>
      {(close) => <ContainerForm {...props} close={close} />}
    </DialogButton>
  )
}
