import { type Variant, VARIANTS } from '../../../core/vocabulary.ts'
import { Switch, useText } from '../../ui/index.ts'

export const VariantSwitch = (props: { value: Variant; onChange: (variant: Variant) => void }) => (
  <Switch
    {...props}
    label={useText()('composePreviewVersion')}
    values={VARIANTS}
    labelOf={(variant) => variant}
  />
)
