import { randomUUID } from 'node:crypto'

import { getFieldsToSign, jwtSign, type PayloadRequest, type TypedUser } from 'payload'
import { generatePayloadCookie } from 'payload/shared'

import { PROVIDER_SESSION_PREFIX, providerSignIn } from '../core/providerSession.ts'
import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { findRecord } from '../db/records.ts'

/** As Payload's `addSessionToUser`, which lets nobody choose the id. */
async function addSession(req: PayloadRequest, user: TypedUser, seconds: number): Promise<string> {
  const now = new Date()
  const id = PROVIDER_SESSION_PREFIX + randomUUID()
  const expiresAt = new Date(now.getTime() + seconds * 1000)
  const live = (user.sessions ?? []).filter((session) => new Date(session.expiresAt) > now)
  user.sessions = [...live, { id, createdAt: now, expiresAt }]
  // The null keeps `updatedAt` as it is.
  const data = { ...user, updatedAt: null }
  const collection = slugsOf(req.payload).users
  await req.payload.db.updateOne({ collection, id: user.id, data, req, returning: false })
  return id
}

/** What Payload's login does once the password is right, hooks included. Gives the session's cookie. */
export async function startSession(
  req: PayloadRequest,
  id: Id,
  details: { issuer: string },
): Promise<string> {
  const { payload, context } = req
  const { users } = slugsOf(payload)
  const collection = payload.collections[users]?.config
  const stored = await findRecord<TypedUser>(req, users, id)
  if (!collection || !stored) throw new Error(`There is no user ${id} in "${users}".`)
  delete stored.hash
  delete stored.salt

  let user: TypedUser = { ...stored, collection: users, _strategy: 'local-jwt' }
  const { tokenExpiration, useSessions } = collection.auth
  const sid = useSessions ? await addSession(req, user, tokenExpiration) : undefined
  providerSignIn(req).details = details
  const email = user.email ?? ''
  const fieldsToSign = getFieldsToSign({ collectionConfig: collection, email, sid, user })
  for (const hook of collection.hooks.beforeLogin)
    user = ((await hook({ collection, context, req, user })) as TypedUser | undefined) ?? user
  const { token } = await jwtSign({ fieldsToSign, secret: payload.secret, tokenExpiration })
  req.user = user
  for (const hook of collection.hooks.afterLogin)
    user =
      ((await hook({ collection, context, req, token, user })) as TypedUser | undefined) ?? user
  delete providerSignIn(req).details

  const { cookiePrefix } = payload.config
  return generatePayloadCookie({ collectionAuthConfig: collection.auth, cookiePrefix, token })
}
