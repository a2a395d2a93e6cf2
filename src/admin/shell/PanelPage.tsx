// The only file that imports Payload's templates, which Payload 4 moves.
import './PanelPage.css'

import { DefaultTemplate } from '@payloadcms/next/templates'
import { Gutter, HydrateAuthProvider, SetStepNav } from '@payloadcms/ui'
import { redirect } from 'next/navigation.js'
import type { AdminViewServerProps } from 'payload'
import { formatAdminURL } from 'payload/shared'
import type { ReactNode } from 'react'

import { withQuery } from '../../core/withQuery.ts'

type Props = { view: AdminViewServerProps; title: string; children: ReactNode }

function signInAddress({ initPageResult, searchParams }: AdminViewServerProps): string {
  const { payload, user, pathname } = initPageResult.req
  const { routes, admin } = payload.config
  const path = user ? admin.routes.unauthorized : admin.routes.login
  return withQuery(formatAdminURL({ adminRoute: routes.admin, path }), {
    redirect: withQuery(pathname, { ...searchParams }),
  })
}

/** The frame of a custom admin view. Payload leaves those public, so this asks callers to sign in. */
export function PanelPage({ view, title, children }: Props) {
  const { req, locale, permissions, visibleEntities } = view.initPageResult
  if (!req.user || !permissions.canAccessAdmin) redirect(signInAddress(view))
  const { i18n, params, payload, searchParams, user, viewActions } = view
  return (
    <DefaultTemplate
      {...{ i18n, locale, params, payload, permissions, req, searchParams, user, viewActions }}
      // React freezes what it is given, and Payload goes on using the original.
      visibleEntities={{ ...visibleEntities }}
    >
      <HydrateAuthProvider permissions={permissions} />
      <SetStepNav nav={[{ label: title }]} />
      <Gutter className="chancery-page">{children}</Gutter>
    </DefaultTemplate>
  )
}
