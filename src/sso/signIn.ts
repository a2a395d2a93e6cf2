import type { PayloadRequest } from 'payload'

import { loadMember } from '../access/member.ts'
import type { OidcSettings } from '../core/oidcSettings.ts'
import { isOn } from '../core/parts.ts'
import { settingsOf } from '../core/settings.ts'
import { inTransaction } from '../db/transactions.ts'
import { accountFor } from './accounts.ts'
import { applyGroups } from './groupRoles.ts'
import type { Identity } from './identity.ts'
import { startSession } from './session.ts'
import { SignInRefusal } from './SignInRefusal.ts'
import { checkAllowed } from './signInRules.ts'

/** Gives the session's cookie. A refusal leaves no account, link or role behind. */
export const signIn = (req: PayloadRequest, oidc: OidcSettings, identity: Identity) =>
  inTransaction(req, async () => {
    checkAllowed(oidc, identity)
    const account = await accountFor(req, oidc, identity)
    const hasRoles = isOn(settingsOf(req.payload), 'core')
    const faults = hasRoles ? await applyGroups(req, oidc, identity, account.id) : {}
    if (!(await loadMember(req, account.id))) {
      const message = 'The account is suspended or is not a member.'
      throw new SignInRefusal('notMember', message, account.isNew ? null : account)
    }
    // For the host's login hooks.
    req.context.oidcIssuer = identity.issuer
    return startSession(req, account.id, { issuer: identity.issuer, ...faults })
  })
