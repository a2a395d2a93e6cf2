import { Button } from '@payloadcms/ui'
import { useRef } from 'react'

import { useText } from '../shared/useText.ts'
import type { Progress } from './useUploads.ts'

type Props = { progress: Progress | undefined; onChosen: (files: File[]) => void }

export function UploadButton({ progress, onChosen }: Props) {
  const text = useText()
  const picker = useRef<HTMLInputElement>(null)
  return (
    <>
      <Button margin={false} disabled={Boolean(progress)} onClick={() => picker.current?.click()}>
        {progress ? text('uploading', progress) : text('upload')}
      </Button>
      <input
        ref={picker}
        type="file"
        multiple
        style={{ display: 'none' }}
        onChange={({ target }) => {
          onChosen([...(target.files ?? [])])
          // Otherwise choosing the same file again would raise no event.
          target.value = ''
        }}
      />
    </>
  )
}
