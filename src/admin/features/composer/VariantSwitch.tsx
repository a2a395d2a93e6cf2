import { type Variant, VARIANTS } from '../../../core/vocabulary.ts'
import { useText } from '../../ui/useText.ts'
import { Switch } from '../../ui/Switch.tsx'

export const VariantSwitch = (props: { value: Variant; onChange: (variant: Variant) => void }) => (
  <Switch
    {...props}
    label={useText()('composePreviewVersion')}
    values={VARIANTS}
    labelOf={(variant) => variant}
  />
)
