import type { Button } from '@payloadcms/ui'
import type { ComponentProps } from 'react'

export type ButtonLook = Pick<ComponentProps<typeof Button>, 'buttonStyle' | 'size'>

export const IN_ROW: ButtonLook = { buttonStyle: 'subtle', size: 'small' }
export const SECONDARY: ButtonLook = { buttonStyle: 'secondary' }
export const PRIMARY: ButtonLook = { buttonStyle: 'primary' }
