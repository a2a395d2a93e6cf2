import './OidcSignIn.css'

import { Button } from '@payloadcms/ui'
import type { ServerProps } from 'payload'
import { getSafeRedirect } from 'payload/shared'

import { ACCOUNT_FAILURES, OIDC_FAILURES, oidcUrl } from '../../../core/oidc.ts'
import { settingsOf } from '../../../core/settings.ts'
import type { Text } from '../../ui/index.ts'

/** Always in the config, so that the import map is the same with the option `oidc` set or not. */
export function OidcSignIn({ i18n, payload, searchParams }: ServerProps) {
  const { oidc, slugs } = settingsOf(payload)
  if (!oidc || slugs.users !== payload.config.admin.user) return null
  const text: Text = (key, variables) => i18n.t(`chancery:${key}` as never, variables)
  const failure = OIDC_FAILURES.find((reason) => reason === searchParams?.oidc)
  const start = oidcUrl(payload, 'start')
  const redirectTo = searchParams?.redirect ?? ''
  const fallbackTo = payload.config.routes.admin
  start.searchParams.set('redirect', getSafeRedirect({ redirectTo, fallbackTo }))
  if (failure && ACCOUNT_FAILURES.includes(failure)) start.searchParams.set('fresh', 'true')
  const style = oidc.required ? 'primary' : 'secondary'
  return (
    <div className="chancery-oidc">
      {failure && <p role="alert">{text(`oidcFailure_${failure}`)}</p>}
      <Button el="anchor" url={start.href} buttonStyle={style} size="large" margin={false}>
        {text('oidcSignIn', { provider: oidc.label ?? text('oidcProvider') })}
      </Button>
      {oidc.required && <p>{text('oidcRequired')}</p>}
    </div>
  )
}
