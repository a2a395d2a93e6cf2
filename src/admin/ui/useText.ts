import { useTranslation } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { TextKey } from '../strings.ts'

export type Text = (key: TextKey, variables?: Record<string, number | string>) => string

export function useText(): Text {
  const { t } = useTranslation<object, `chancery:${TextKey}`>()
  return useCallback((key, variables) => t(`chancery:${key}`, variables), [t])
}
