import type { Variant } from '../../../core/vocabulary.ts'
import type { TextKey } from '../../strings.ts'
import { Line, Lines, Switch, useText } from '../../ui/index.ts'
import { FORMATS, type Texts, type Wording } from './draft.ts'
import { RichText } from './RichText.tsx'

export type Reword = (variant: Variant, changes: Partial<Wording>) => void

type Props = {
  variant: Variant
  wording: Wording
  /** What is sent for a field that is left empty. */
  fallbacks: Partial<Record<keyof Texts, string | null>>
  channels: string[]
  reword: Reword
}

export function WordingFields({ variant, wording, fallbacks, channels, reword }: Props) {
  const text = useText()
  const field = (name: keyof Texts, label: TextKey) => ({
    label: text(label),
    placeholder: fallbacks[name] ?? undefined,
    value: wording[name],
    onChange: (value: string) => reword(variant, { [name]: value }),
  })
  return (
    <>
      <Line {...field('emailSubject', 'composeSubject')} />
      <Switch
        label={text('composeFormat')}
        values={FORMATS}
        labelOf={(format) => text(`composeFormat_${format}`)}
        value={wording.format}
        onChange={(format) => reword(variant, { format })}
      />
      {wording.format === 'html' ? (
        <Lines
          {...field('emailContent', 'composeHtml')}
          className="chancery-compose__code"
          rows={10}
        />
      ) : (
        <RichText
          name={`emailBody${variant}`}
          label={text('composeBody')}
          value={wording.emailBody}
          onChange={(emailBody) => reword(variant, { emailBody })}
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
