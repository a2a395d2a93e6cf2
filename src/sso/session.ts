import { getFieldsToSign, jwtSign, type PayloadRequest, type TypedUser } from 'payload'
import { addSessionToUser, generatePayloadCookie } from 'payload/shared'

import { slugsOf } from '../core/settings.ts'
import type { Id } from '../core/types.ts'
import { findRecord } from '../db/records.ts'

/** What Payload's login does once the password is right, hooks included. Gives the session's cookie. */
export async function startSession(req: PayloadRequest, id: Id): Promise<string> {
  const { payload, context } = req
  const { users } = slugsOf(payload)
  const collection = payload.collections[users]?.config
  const stored = await findRecord<TypedUser>(req, users, id)
  if (!collection || !stored) throw new Error(`There is no user ${id} in "${users}".`)
  delete stored.hash
  delete stored.salt

  let user: TypedUser = { ...stored, collection: users }
  const { sid } = await addSessionToUser({ collectionConfig: collection, payload, req, user })
  const email = user.email ?? ''
  const fieldsToSign = getFieldsToSign({ collectionConfig: collection, email, sid, user })
  for (const hook of collection.hooks.beforeLogin)
    user = ((await hook({ collection, context, req, user })) as TypedUser | undefined) ?? user
  const { tokenExpiration } = collection.auth
  const { token } = await jwtSign({ fieldsToSign, secret: payload.secret, tokenExpiration })
  req.user = user
  for (const hook of collection.hooks.afterLogin)
    user =
      ((await hook({ collection, context, req, token, user })) as TypedUser | undefined) ?? user

  const { cookiePrefix } = payload.config
  return generatePayloadCookie({ collectionAuthConfig: collection.auth, cookiePrefix, token })
}
