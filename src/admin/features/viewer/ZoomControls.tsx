import { IconButton, useText } from '../../ui/index.ts'
import { FITS, type Zoom, ZOOM_STEPS } from './arrange.ts'

type Props = { zoom: Zoom; scale: number; onChange: (zoom: Zoom) => void }

export function ZoomControls({ zoom, scale, onChange }: Props) {
  const text = useText()
  const stepTo = (step: number | undefined) => ({
    isDisabled: step === undefined,
    onClick: () => onChange(step ?? zoom),
  })
  return (
    <div className="chancery-viewer__group">
      <IconButton
        glyph="minus"
        label={text('viewerZoomOut')}
        {...stepTo(ZOOM_STEPS.findLast((step) => step < scale))}
      />
      <select
        aria-label={text('viewerZoom')}
        value={zoom}
        onChange={({ target: { value } }) =>
          onChange(FITS.find((fit) => fit === value) ?? Number(value))
        }
      >
        {FITS.map((fit) => (
          <option key={fit} value={fit}>
            {text(`viewerFit_${fit}`)}
          </option>
        ))}
        {ZOOM_STEPS.map((step) => (
          <option key={step} value={step}>
            {text('viewerPercent', { percent: step * 100 })}
          </option>
        ))}
      </select>
      <IconButton
        glyph="plus"
        label={text('viewerZoomIn')}
        {...stepTo(ZOOM_STEPS.find((step) => step > scale))}
      />
    </div>
  )
}
