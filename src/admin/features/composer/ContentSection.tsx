import { omit } from '../../../core/objects.ts'
import { Card, Hint, Line, Lookup, useText } from '../../ui/index.ts'
import { BUILT_IN, type Catalogue, entryFor, ownVariables } from './catalogue.ts'
import type { DraftProps } from './draft.ts'
import { type ChangeMessage, MessageFields } from './MessageFields.tsx'

const asText = (value: unknown) =>
  typeof value === 'string' ? value : (JSON.stringify(value) ?? '')

type Props = DraftProps & { catalogue: Catalogue; changeMessage: ChangeMessage }

export function ContentSection({ draft, change, catalogue, changeMessage }: Props) {
  const text = useText()
  const template = entryFor(catalogue.templates, draft.selectedTemplate)
  const none = { value: '', label: text('composeNoTemplate') }
  // Without a value, the template's own default applies.
  const setVariable = (name: string, value: string) =>
    change({
      variables: value ? { ...draft.variables, [name]: value } : omit(draft.variables, [name]),
    })

  return (
    <Card title={text('composeContent')}>
      <Lookup
        label={text('composeTemplate')}
        hint={template && text('composeTemplateHint')}
        options={[none, ...catalogue.templates]}
        value={draft.selectedTemplate ? template : none}
        onChange={({ value }) => change({ selectedTemplate: value, variables: {} })}
      />
      {ownVariables(template).map((name) => (
        <Line
          key={name}
          label={text('composeVariable', { name })}
          value={asText(draft.variables[name])}
          onChange={(value) => setVariable(name, value)}
        />
      ))}
      <MessageFields
        variant="A"
        message={draft.A}
        fallbacks={{
          emailSubject: template?.subject,
          emailContent: template?.content,
          pushTitle: template?.pushTitle,
          pushBody: template?.pushBody,
        }}
        channels={draft.channels}
        changeMessage={changeMessage}
      />
      <Hint>
        {text('composeVariablesHint')}{' '}
        <code>{BUILT_IN.map((name) => `{{${name}}}`).join(' ')}</code>
      </Hint>
    </Card>
  )
}
