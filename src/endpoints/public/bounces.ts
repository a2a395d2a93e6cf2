import type { PayloadHandler } from 'payload'
import { z } from 'zod'

import { authorizeBounceReport } from '../../access/notificationRules.ts'
import { label, oneOf, parse, text } from '../../core/input.ts'
import { suppress } from '../../notifications/consent/suppressions.ts'
import { bodyOf, parseJsonObject, privateJson } from '../http.ts'

export const bounceReport = z.object({
  email: label(320),
  type: oneOf(['hard', 'soft', 'complaint']),
  reason: text(2000).nullish(),
})

export const reportBounce: PayloadHandler = async (req) => {
  const body = await bodyOf(req)
  authorizeBounceReport(req, body)
  const { email, type, reason } = parse(bounceReport, parseJsonObject(body.toString(), 'The body'))
  const suppressed = type !== 'soft'
  if (suppressed)
    await suppress(req, email.trim(), reason ?? `Reported by the mail provider: ${type}.`)
  return privateJson({ success: true, data: { suppressed } })
}
