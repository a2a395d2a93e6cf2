import './SubjectPicker.css'

import { useQuery } from '@tanstack/react-query'
import { useState } from 'react'

import { SelectField, useSettled, useText } from '../../ui/index.ts'
import { type Subject, SUBJECT_KINDS, type SubjectKind, useDirectory } from './useDirectory.ts'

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
  const words = useSettled(typed)
  const { data, error } = useQuery({
    queryKey: ['subjects', kind, words],
    queryFn: () => directory.search(kind ? [kind] : SUBJECT_KINDS, words),
    enabled: wasOpened,
  })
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
      isLoading={wasOpened && !found && !error}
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
