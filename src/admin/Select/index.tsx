import { ChevronIcon, ReactSelect, XIcon } from '@payloadcms/ui'
import type { ComponentProps } from 'react'

// Payload's own take the focus while hidden from screen readers. Backspace clears by keyboard.
const INDICATORS = {
  DropdownIndicator: () => <ChevronIcon />,
  ClearIndicator: ({ innerProps }: { innerProps: ComponentProps<'div'> }) => (
    <div {...innerProps} className="clear-indicator">
      <XIcon />
    </div>
  ),
}

export const Select = (props: ComponentProps<typeof ReactSelect>) => (
  <ReactSelect {...props} components={{ ...INDICATORS, ...props.components }} />
)
