import './SubjectPicker.css'

import { useDebounce } from '@payloadcms/ui'
import { useCallback, useState } from 'react'

import { SelectField } from '../../ui/Select.tsx'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { type Subject, SUBJECT_KINDS, type SubjectKind, useDirectory } from './useDirectory.ts'

const TYPING_PAUSE_MS = 200

const keyOf = ({ kind, id }: Subject) => `${kind}:${id}`

type PickerProps = {
  label: string
  /** Without it, people, roles and departments are all offered. */
  kind?: SubjectKind
  value?: Subject
  isClearable?: boolean
  onChange: (subject: Subject | undefined) => void
}

export function SubjectPicker({ label, kind, value, isClearable = false, onChange }: PickerProps) {
  const directory = useDirectory()
  const text = useText()
  const [typed, setTyped] = useState('')
  const [wasOpened, setWasOpened] = useState(false)
  const words = useDebounce(typed, TYPING_PAUSE_MS)
  const { data, error } = useLoaded(
    useCallback(
      async () => (wasOpened ? directory.search(kind ? [kind] : SUBJECT_KINDS, words) : []),
      [directory, kind, wasOpened, words],
    ),
  )
  // Enter must not choose a suggestion that was made for earlier letters.
  const found = words === typed ? data : undefined

  function optionOf(subject: Subject) {
    const detail =
      subject.kind === 'user' ? subject.email : !kind && text(`shareKind_${subject.kind}`)
    return { value: keyOf(subject), label: detail ? `${subject.name} (${detail})` : subject.name }
  }

  return (
    <SelectField
      label={label}
      isClearable={isClearable}
      isLoading={!found && !error}
      placeholder={text('shareTypeName')}
      filterOption={() => true}
      noOptionsMessage={() => error?.message ?? text('shareNoMatch')}
      options={(found ?? []).map(optionOf)}
      value={value ? optionOf(value) : []}
      onMenuOpen={() => setWasOpened(true)}
      onInputChange={setTyped}
      onChange={(chosen) =>
        onChange(found?.find((each) => keyOf(each) === [chosen].flat()[0]?.value))
      }
    />
  )
}

type ListProps = { label: string; subjects: Subject[]; onChange: (subjects: Subject[]) => void }

/** Collects several, each as a chip that removes itself. */
export function SubjectsPicker({ label, subjects, onChange }: ListProps) {
  const text = useText()
  const without = (subject: Subject) => subjects.filter((each) => keyOf(each) !== keyOf(subject))
  return (
    <div className="chancery-subjects">
      <SubjectPicker
        label={label}
        onChange={(subject) => subject && onChange([...without(subject), subject])}
      />
      {subjects.length > 0 && (
        <ul>
          {subjects.map((subject) => (
            <li key={keyOf(subject)}>
              <button
                type="button"
                aria-label={text('shareRemoveNamed', { name: subject.name })}
                onClick={() => onChange(without(subject))}
              >
                {subject.name} <span aria-hidden>×</span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}
