import { useRef } from 'react'

import { Button, SECONDARY, useText } from '../../ui/index.ts'
import { type ChosenFile, fromPicker } from './chosenFiles.ts'

type Props = { onChosen: (files: ChosenFile[]) => void }

function Picker({ isForFolder, onChosen }: Props & { isForFolder: boolean }) {
  const text = useText()
  const input = useRef<HTMLInputElement>(null)
  return (
    <>
      <Button {...SECONDARY} onClick={() => input.current?.click()}>
        {text(isForFolder ? 'uploadChooseFolder' : 'uploadChooseFiles')}
      </Button>
      <input
        ref={input}
        type="file"
        multiple
        style={{ display: 'none' }}
        {...(isForFolder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          onChosen(fromPicker(target.files))
          // Otherwise choosing the same file again would raise no event.
          target.value = ''
        }}
      />
    </>
  )
}

export function Pickers({ onChosen }: Props) {
  const text = useText()
  return (
    <div className="chancery-upload__pickers">
      <p>{text('uploadIntro')}</p>
      <Picker isForFolder={false} onChosen={onChosen} />
      <Picker isForFolder onChosen={onChosen} />
    </div>
  )
}
