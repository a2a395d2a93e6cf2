import { createHash, randomBytes } from 'node:crypto'

import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/nodeAccess.ts'
import { authorizeLinkChange, recordNotFound } from '../../access/recordRules.ts'
import { requireMember } from '../../access/refusals.ts'
import { recordChange } from '../../audit/record.ts'
import { ChanceryError, invalid } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { dmsUrl } from '../../core/urls.ts'
import type { WriteRules } from '../../core/write.ts'
import { lockRecord } from '../../db/records.ts'
import { inTransaction } from '../../db/transactions.ts'
import { describeNode } from '../tree/storedNode.ts'
import { hashPassword } from './passwords.ts'

type Terms = {
  level: 'view' | 'download'
  password?: string | null | undefined
  expiresAt?: string | null | undefined
}

export const hashToken = (token: string) => createHash('sha256').update(token).digest('hex')

/** The address is shown only this once: just its hash is kept. */
export async function createLink(
  req: PayloadRequest,
  { id, level, password, expiresAt }: { id: Id } & Terms,
): Promise<{ id: Id; url: string }> {
  const { payload } = req
  const member = await requireMember(req)
  const node = await requireAbility(req, id, 'share', 'make a link to it')
  if (expiresAt && Date.parse(expiresAt) <= Date.now()) throw invalid('expiresAt: is in the past.')
  const token = randomBytes(32).toString('base64url')
  const terms = { level, expiresAt, hasPassword: Boolean(password) }
  const secrets = {
    tokenHash: hashToken(token),
    passwordHash: password ? await hashPassword(password) : null,
  }
  return inTransaction(req, async () => {
    const data = { ...terms, ...secrets, node: id, createdBy: member.id }
    const link = (await payload.db.create({ collection: slugsOf(payload).links, data, req })) as {
      id: Id
    }
    await recordChange(req, { action: 'link.create', node, changes: { link: link.id, ...terms } })
    return { id: link.id, url: dmsUrl(payload, `/links/${token}`) }
  })
}

function refuse(): never {
  throw new ChanceryError(
    'record.immutable',
    "A link is made from its item's links route, and never edited. Delete it to revoke it.",
  )
}

export const linkRules: WriteRules = {
  create: refuse,
  update: refuse,
  async delete({ req, isTrusted }, id) {
    const link = await lockRecord<{ id: Id; node: Id }>(req, slugsOf(req.payload).links, id)
    if (!link) throw recordNotFound('link')
    if (!isTrusted) await authorizeLinkChange(req, link)
    await recordChange(req, {
      action: 'link.revoke',
      node: await describeNode(req, link.node),
      changes: { link: id },
    })
  },
}
