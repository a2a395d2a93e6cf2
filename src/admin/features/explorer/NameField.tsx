import { TextInput } from '@payloadcms/ui'
import type { ChangeEvent } from 'react'

import { useText } from '../../ui/useText.ts'

export function NameField({
  value,
  onChange,
}: {
  value: string
  onChange: (name: string) => void
}) {
  return (
    <TextInput
      path="chanceryName"
      label={useText()('name')}
      required
      htmlAttributes={{ autoComplete: 'off' }}
      value={value}
      onChange={({ target }: ChangeEvent<HTMLInputElement>) => onChange(target.value)}
    />
  )
}
