import { useTranslation } from '@payloadcms/ui'
import { useCallback } from 'react'

import type { TextKey } from '../../core/translations.ts'

export type Text = (key: TextKey, variables?: Record<string, number | string>) => string

export function useText(): Text {
  const { t } = useTranslation<object, `chancery:${TextKey}`>()
  return useCallback((key, variables) => t(`chancery:${key}`, variables), [t])
}
