import { type Variant, VARIANTS } from '../../core/vocabulary.ts'
import { useText } from '../shared/useText.ts'
import { Switch } from '../Switch/index.tsx'

export const VariantSwitch = (props: { value: Variant; onChange: (variant: Variant) => void }) => (
  <Switch
    {...props}
    label={useText()('composePreviewVersion')}
    values={VARIANTS}
    labelOf={(variant) => variant}
  />
)
