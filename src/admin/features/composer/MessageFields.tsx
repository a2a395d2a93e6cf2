import type { Variant } from '../../../core/vocabulary.ts'
import type { TextKey } from '../../strings.ts'
import { Line, Lines, Switch, useText } from '../../ui/index.ts'
import { FORMATS, type MessageText, type Texts } from './draft.ts'
import { RichText } from './RichText.tsx'

export type ChangeMessage = (variant: Variant, changes: Partial<MessageText>) => void

type Props = {
  variant: Variant
  message: MessageText
  /** What is sent for a field that is left empty. */
  fallbacks: Partial<Record<keyof Texts, string | null>>
  channels: string[]
  changeMessage: ChangeMessage
}

export function MessageFields({ variant, message, fallbacks, channels, changeMessage }: Props) {
  const text = useText()
  const field = (name: keyof Texts, label: TextKey) => ({
    label: text(label),
    placeholder: fallbacks[name] ?? undefined,
    value: message[name],
    onChange: (value: string) => changeMessage(variant, { [name]: value }),
  })
  return (
    <>
      <Line {...field('emailSubject', 'composeSubject')} />
      <Switch
        label={text('composeFormat')}
        values={FORMATS}
        labelOf={(format) => text(`composeFormat_${format}`)}
        value={message.format}
        onChange={(format) => changeMessage(variant, { format })}
      />
      {message.format === 'html' ? (
        <Lines
          {...field('emailContent', 'composeHtml')}
          className="chancery-compose__code"
          rows={10}
        />
      ) : (
        <RichText
          name={`emailBody${variant}`}
          label={text('composeBody')}
          value={message.emailBody}
          onChange={(emailBody) => changeMessage(variant, { emailBody })}
        />
      )}
      <div className="chancery-compose__pair">
        <Line {...field('callToActionText', 'composeButtonText')} />
        <Line {...field('callToActionUrl', 'composeButtonUrl')} />
      </div>
      {channels.some((channel) => channel !== 'email') && (
        <>
          <div className="chancery-compose__pair">
            <Line {...field('pushTitle', 'composeShortTitle')} />
            <Line {...field('pushImageUrl', 'composePicture')} />
          </div>
          <Lines
            {...field('pushBody', 'composeShortBody')}
            description={text('composeShortHint')}
            rows={2}
          />
        </>
      )}
    </>
  )
}
