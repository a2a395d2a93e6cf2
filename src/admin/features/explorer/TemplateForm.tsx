import { useState } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { PARENT_KINDS } from '../../../core/vocabulary.ts'
import { useDms } from '../../api/index.ts'
import { Choice, DialogForm, Placeholder, useText } from '../../ui/index.ts'
import { useTemplates } from './queries.ts'
import { NameField } from './RenameDialog.tsx'

type Props = { parent: Breadcrumb; onCopied: (skipped: Breadcrumb[]) => void; close: () => void }

export function TemplateForm({ parent, onCopied, close }: Props) {
  const dms = useDms()
  const text = useText()
  const { data, error } = useTemplates()
  const [chosen, setChosen] = useState<string>()
  const [typed, setTyped] = useState<string>()
  const templates = (data ?? []).filter(
    ({ kind, abilities }) => abilities.download && PARENT_KINDS[kind].includes(parent.kind),
  )
  const templateOf = (key: string | undefined) => templates.find(({ id }) => String(id) === key)
  const template = templateOf(chosen) ?? templates[0]
  const name = typed ?? template?.name ?? ''

  return (
    <DialogForm
      submitLabel={text('create')}
      missing={template ? !name.trim() && text('name') : text('explorerTemplate')}
      send={async () =>
        template && onCopied((await dms.copy({ id: template.id, parent: parent.id, name })).skipped)
      }
      done={text('created', { name })}
      close={close}
    >
      {template ? (
        <>
          <Choice
            label={text('explorerTemplate')}
            hint={template.description ?? undefined}
            values={templates.map(({ id }) => String(id))}
            labelOf={(key) => templateOf(key)?.name ?? key}
            value={String(template.id)}
            onChange={setChosen}
          />
          <NameField value={name} onChange={setTyped} />
        </>
      ) : (
        <Placeholder
          message={error?.message ?? text(data ? 'explorerNoTemplates' : 'loading')}
          isError={Boolean(error)}
        />
      )}
    </DialogForm>
  )
}
