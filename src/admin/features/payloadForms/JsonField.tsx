import './JsonField.css'

import { TextareaInput, useField } from '@payloadcms/ui'
import type { JSONFieldClientProps } from 'payload'
import { useState } from 'react'

import { messageOf } from '../../../core/messageOf.ts'
import { Problem, useText } from '../../ui/index.ts'

const MIN_ROWS = 3
const MAX_ROWS = 24

type Draft = { source: string; value: unknown; fault?: string }

/** Text that does not parse goes into the form as it is, so that the server refuses the save. */
function parse(source: string): Draft {
  try {
    return { source, value: source.trim() === '' ? null : JSON.parse(source) }
  } catch (error) {
    return { source, value: source, fault: messageOf(error) }
  }
}

const print = (value: unknown) => (value == null ? '' : JSON.stringify(value, null, 2))

/** An editor for `json` fields that loads nothing from outside the site. */
export function JsonField({ field, path: givenPath, readOnly }: JSONFieldClientProps) {
  const text = useText()
  const { customComponents, disabled, path, setValue, showError, value } = useField({
    potentiallyStalePath: givenPath,
  })
  const [draft, setDraft] = useState<Draft>()
  // What was typed stays as typed, until the form gets another value from elsewhere.
  const { source, fault }: Draft =
    draft && print(draft.value) === print(value) ? draft : { source: print(value), value }
  return (
    <TextareaInput
      className="chancery-json"
      path={path}
      label={field.label}
      description={field.admin?.description}
      Description={customComponents?.Description}
      localized={field.localized}
      required={field.required}
      readOnly={readOnly || disabled || field.admin?.readOnly}
      rows={Math.min(Math.max(source.split('\n').length, MIN_ROWS), MAX_ROWS)}
      showError={showError}
      value={source}
      onChange={({ target }) => {
        const typed = parse(target.value)
        setDraft(typed)
        setValue(typed.value)
      }}
      AfterInput={<Problem message={fault && text('invalidJson', { reason: fault })} />}
    />
  )
}
