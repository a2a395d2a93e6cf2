import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { Breadcrumb } from '../../../core/types.ts'
import { PARENT_KINDS } from '../../../core/vocabulary.ts'
import { Choice } from '../../ui/Choice.tsx'
import { DialogForm } from '../../ui/DialogForm.tsx'
import { Placeholder } from '../../ui/Placeholder.tsx'
import { useLoaded } from '../../ui/useLoaded.ts'
import { useText } from '../../ui/useText.ts'
import { NameField } from './NameField.tsx'
import { useExplorerApi } from './queries.ts'

type Props = { parent: Breadcrumb; onCopied: (skipped: Breadcrumb[]) => void; close: () => void }

export function TemplateForm({ parent, onCopied, close }: Props) {
  const api = useExplorerApi()
  const text = useText()
  const { data, error } = useLoaded(api.templates)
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
        template && onCopied((await api.copy(template.id, { parent: parent.id, name })).skipped)
      }
      onSent={() => toast.success(text('created', { name }))}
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
