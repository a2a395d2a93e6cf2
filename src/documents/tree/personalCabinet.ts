import type { PayloadRequest } from 'payload'

import { displayName } from '../../access/people.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import { queryOne, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { inTransaction, lock } from '../../db/transactions.ts'

export const PERSONAL_SUFFIX = '(personal)'

export async function ensurePersonalCabinet(req: PayloadRequest, member: Id): Promise<void> {
  const { payload } = req
  const { nodes, users } = tablesOf(payload)
  const memberWithoutCabinet = () =>
    queryOne<{ name: string }>(
      req,
      sql`select left(${displayName(payload)}, 200) as name from ${users} u
          where u.id = ${member} and not exists (select from ${nodes} where personal_for_id = u.id)`,
    )
  if (!(await memberWithoutCabinet())) return

  await inTransaction(req, async () => {
    await lock(req, `personalCabinet:${member}`)
    const person = await memberWithoutCabinet()
    if (!person) return
    const name = `${person.name} ${PERSONAL_SUFFIX}`
    await payload.create({
      collection: slugsOf(payload).nodes,
      data: { name, kind: 'cabinet', visibility: 'personal', owner: member, personalFor: member },
      depth: 0,
      req,
    })
  })
}
