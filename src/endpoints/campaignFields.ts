// A route's schema drops the fields that it does not know, so they are looked at before it runs.
import type { Payload } from 'payload'
import type { z } from 'zod'

import { DERIVED_FIELDS } from '../notifications/campaigns/admitCampaignWrite.ts'
import { checkUnknownFields, storedFields } from '../notifications/campaigns/unknownFields.ts'
import { accept, type Action } from './actions/callAction.ts'
import { noInput } from '../core/actions/inputs.ts'

type Warned = { warnings?: string[] }

/** Runs `call` unless a field is a near miss, and adds the other unknown fields to its `warnings`. */
export async function namingUnknownFields<Output extends object>(
  payload: Payload,
  given: unknown,
  call: () => Promise<Output & Warned>,
): Promise<Output & Warned> {
  const ignored = ['status', ...DERIVED_FIELDS]
  const stored = storedFields(payload).filter((name) => !ignored.includes(name))
  const warnings = checkUnknownFields(payload, given, ['draftId', 'idempotencyKey', ...stored])
  const output = await call()
  if (warnings.length === 0) return output
  return { ...output, warnings: [...warnings, ...(output.warnings ?? [])] }
}

export const checkingFields = <Input extends z.ZodObject, Output extends object>(
  action: Action<Input, Output>,
): Action<Input, Output & Warned> => ({
  ...action,
  async call(req, given) {
    await accept(req, noInput, {})
    return namingUnknownFields<Output>(req.payload, given, () => action.call(req, given))
  },
})
