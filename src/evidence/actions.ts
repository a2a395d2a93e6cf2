import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { authorizeAuditRead } from '../access/auditRules.ts'
import { verifyAuditLog } from '../audit/verify.ts'
import { defineAction, nodePath } from '../core/actions/defineAction.ts'
import { oneNode, paging, versionNumber } from '../core/actions/inputs.ts'
import { object } from '../core/actions/shapes.ts'
import type { IdSchemaFor } from '../core/input.ts'
import { requireAvailable } from '../documents/files/download.ts'
import { ACKNOWLEDGEMENT, PROGRESS } from '../notifications/acknowledgements/actions.ts'
import { acknowledgementProgress } from '../notifications/acknowledgements/progress.ts'
import { acknowledge as recordAcknowledgement } from '../notifications/acknowledgements/records.ts'
import { exportProgress } from './exportProgress.ts'

const head = z.string().regex(/^\d{1,15}:[\da-f]{64}$/, 'must be the "head" of an earlier check')

export const verifyAudit = defineAction(
  {
    method: 'get',
    path: '/audit/verify',
    summary: 'Verify the audit chain',
    returns: object('AuditVerdict', {
      ok: 'boolean',
      checked: 'int',
      head: 'string',
      firstBad: 'id',
      problem: 'string',
    }),
    part: 'core',
    input: () => z.object({ head: head.optional() }),
  },
  async (req, input) => {
    await authorizeAuditRead(req)
    return verifyAuditLog(req.payload, input.head)
  },
)

export const acknowledge = defineAction(
  {
    method: 'post',
    path: nodePath('acknowledge'),
    summary: 'Confirm having read the current version',
    part: 'acknowledgements',
    returns: ACKNOWLEDGEMENT,
    input: (id: IdSchemaFor) => oneNode(id).extend({ version: versionNumber }),
  },
  async (req: PayloadRequest, input) => {
    await requireAvailable(req, input.id)
    return recordAcknowledgement(req, input)
  },
)

export const acknowledgements = defineAction(
  {
    method: 'get',
    path: nodePath('acknowledgements'),
    summary: 'Who has confirmed, and who has not',
    part: 'acknowledgements',
    returns: PROGRESS,
    input: (id: IdSchemaFor) => oneNode(id).extend(paging),
    csv: exportProgress,
  },
  acknowledgementProgress,
)
