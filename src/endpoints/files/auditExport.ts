import type { PayloadHandler } from 'payload'
import { z } from 'zod'

import { authorizeAuditRead } from '../../access/auditRules.ts'
import { exportAuditLog } from '../../audit/export.ts'
import { recordAttempt } from '../../audit/record.ts'
import { CSV_TYPE } from '../../core/csv.ts'
import { endOfPeriod, type IdSchemaFor, instant, oneOf, text } from '../../core/input.ts'
import { parseMemberInput } from '../actions/callAction.ts'
import { attachmentHeaders, queryOf, webStream } from '../http.ts'

export const exportInput = (id: IdSchemaFor) =>
  z.object({
    format: oneOf(['csv', 'jsonl']).default('csv'),
    action: text(100).optional(),
    actor: id('users').optional(),
    node: id('nodes').optional(),
    from: instant.optional(),
    to: endOfPeriod.optional(),
  })

export const exportAudit: PayloadHandler = async (req) => {
  const { format, ...filter } = await parseMemberInput(req, exportInput, queryOf(req))
  await authorizeAuditRead(req, filter.node)
  await recordAttempt(req, { action: 'audit.export', changes: { format, ...filter } })
  const type = format === 'csv' ? CSV_TYPE : 'application/x-ndjson'
  return new Response(webStream(exportAuditLog(req.payload, filter, format)), {
    headers: attachmentHeaders(`audit-log.${format}`, type),
  })
}
