import { memo, useState } from 'react'

import { useLinks } from '../../api/index.ts'
import { Button, Field, IN_ROW, useFormats, useText } from '../../ui/index.ts'
import { AccessRow } from '../sharing/index.ts'
import { type Batch, isUnderWay } from './Batch.ts'
import { DescriptionFields } from './DescriptionFields.tsx'
import type { Destination, Entry } from './types.ts'

type Props = { entry: Entry; batch: Batch; maySetAccess: boolean }

function OwnFields({ entry: { key, name, own }, batch, maySetAccess }: Props) {
  const text = useText()
  return (
    <div className="chancery-dialog__stack">
      <Field
        label={text('name')}
        maxLength={255}
        value={name}
        onChange={(typed) => batch.change(key, { name: typed })}
      />
      <DescriptionFields
        value={own}
        maySetAccess={maySetAccess}
        inheritLabel={text('uploadAsForAll')}
        onChange={(change) => batch.change(key, { own: { ...own, ...change } })}
      />
    </div>
  )
}

function Duplicates({ duplicates }: { duplicates: Destination[] }) {
  const text = useText()
  const links = useLinks()
  return (
    <p className="chancery-upload__duplicates">
      {text('uploadDuplicates')}
      {duplicates.map(({ id, name }) => (
        <a key={id} href={links.documents({ item: id })} target="_blank" rel="noreferrer">
          {name}
        </a>
      ))}
    </p>
  )
}

export const EntryRow = memo(function EntryRow(props: Props) {
  const { entry, batch } = props
  const { key, file, folders, own, state, sent, problem, duplicates = [] } = entry
  const text = useText()
  const format = useFormats()
  const [isExpanded, setIsExpanded] = useState(false)
  const name = [...folders, entry.name.trim() || file.name].join('/')
  const isStoring = state === 'sending' && sent === 1

  const action = (label: string, fullLabel: string, onClick: () => void, extra?: object) => (
    <Button {...IN_ROW} aria-label={fullLabel} extraButtonProps={extra} onClick={onClick}>
      {label}
    </Button>
  )
  const actions =
    state === 'chosen' ? (
      <>
        {action(
          text('details'),
          text('uploadDetailsOf', { name }),
          () => setIsExpanded(!isExpanded),
          {
            'aria-expanded': isExpanded,
          },
        )}
        {action(text('shareRemove'), text('shareRemoveNamed', { name }), () => batch.remove(key))}
      </>
    ) : (
      <>
        {state === 'sending' && <progress value={sent} aria-label={name} />}
        <span className={`chancery-upload__state chancery-upload__state--${state}`}>
          {text(`uploadState_${isStoring ? 'storing' : state}`)}
        </span>
        {isUnderWay(entry) &&
          !isStoring &&
          action(text('shareCancel'), text('uploadCancelNamed', { name }), () => batch.cancel(key))}
      </>
    )
  const ownVisibility = own.visibility !== 'inherit' && text(`visibility_${own.visibility}`)
  return (
    <AccessRow name={name} details={[format.size(file.size), ownVisibility]} actions={actions}>
      {(state === 'chosen' && isExpanded && <OwnFields {...props} />) ||
        (problem && <p className="chancery-upload__problem">{problem}</p>) ||
        (duplicates.length > 0 && <Duplicates duplicates={duplicates} />)}
    </AccessRow>
  )
})
