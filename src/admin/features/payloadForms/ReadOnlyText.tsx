import { TextInput, useField } from '@payloadcms/ui'
import type { TextFieldClientProps } from 'payload'

/** Shows a text field in an input that is not named after it. */
export function ReadOnlyText({ field, path }: TextFieldClientProps) {
  const { value } = useField<string | null>({ potentiallyStalePath: path })
  return (
    <TextInput
      path={`${path}-shown`}
      label={field.label}
      value={value ?? ''}
      readOnly
      // Inside a row, this gives it the same share of the width as Payload's own fields.
      style={{ flex: '1 1 auto' }}
    />
  )
}
