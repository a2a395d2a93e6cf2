import { useConfig } from '@payloadcms/ui'
import { formatAdminURL } from 'payload/shared'
import { useMemo } from 'react'

import type { PanelProps } from '../../core/panel.ts'
import type { Id } from '../../core/types.ts'
import { type Query, withQuery } from '../../core/withQuery.ts'
import { useText } from '../ui/index.ts'
import { fetchJson } from './http.ts'
import { usePanel } from './usePanel.tsx'

/** Collections and files; `useDms` has the actions. Addresses are relative, so any name of the site works. */
export function useRest() {
  const { slugs, dmsRoute, notificationsRoute } = usePanel()
  const apiRoute = useConfig().config.routes.api
  const text = useText()

  return useMemo(() => {
    const under =
      (prefix: string) =>
      (segments: Id[], query: Query = {}) => {
        const path = [prefix.slice(1), ...segments.map(encodeURIComponent)].join('/')
        return withQuery(formatAdminURL({ apiRoute, path: `/${path}` }), query)
      }
    return {
      dms: under(dmsRoute),
      notifications: under(notificationsRoute),
      collection: (name: keyof PanelProps['slugs'], segments: Id[] = [], query?: Query) =>
        under(`/${slugs[name]}`)(segments, { depth: 0, ...query }),
      get: <Result>(url: string) => fetchJson<Result>(text, url),
      send: <Result>(method: string, url: string, body?: object) =>
        fetchJson<Result>(text, url, method, body),
    }
  }, [apiRoute, dmsRoute, notificationsRoute, slugs, text])
}

export type Rest = ReturnType<typeof useRest>
