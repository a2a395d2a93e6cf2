import { RenderLexical } from '@payloadcms/richtext-lexical/client'

import { usePanel } from '../PanelProvider/index.tsx'
import type { Wording } from './draft.ts'

type Body = Wording['emailBody']
type Props = { name: string; label: string; value: Body; onChange: (value: Body) => void }

/** The editor of a campaign's `emailBody`, so that it offers just what the server can send. */
export function RichText({ name, label, value, onChange }: Props) {
  const { slugs } = usePanel()
  return (
    <div className="chancery-compose__rich">
      <RenderLexical
        name={name}
        label={label}
        schemaPath={`collection.${slugs.campaigns}.emailBody`}
        value={value}
        setValue={(body) => onChange(body as Body)}
      />
    </div>
  )
}
