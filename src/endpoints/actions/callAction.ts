import type { PayloadRequest } from 'payload'
import type { z } from 'zod'

import { requireMember } from '../../access/refusals.ts'
import type { Action } from '../../core/actions/defineAction.ts'
import { noInput } from '../../core/actions/inputs.ts'
import { type IdSchemaFor, isRecord, parse, schemaFor } from '../../core/input.ts'
import { withRequestLimits } from '../../core/waitLimits.ts'
import { markAsChanceryRequest } from '../../hooks/errors.ts'

/** Refuses anyone but a member, and then parses their input. */
export async function parseMemberInput<Input extends z.ZodObject>(
  req: PayloadRequest,
  schema: (id: IdSchemaFor) => Input,
  input: unknown,
): Promise<z.output<Input>> {
  markAsChanceryRequest(req)
  await requireMember(req)
  return parse(schemaFor(req.payload, schema), input)
}

/** Puts `warnings` before the answer's own. */
export function withWarnings<Output>(warnings: string[], output: Output): Output {
  if (warnings.length === 0 || !isRecord(output)) return output
  const own: unknown[] = Array.isArray(output.warnings) ? output.warnings : []
  return { ...output, warnings: [...warnings, ...own] }
}

/** The one way in which REST, GraphQL and host code run an action. */
export function callAction(action: Action, req: PayloadRequest, given: unknown): Promise<unknown> {
  const { resolveAliases, checkFields } = action
  return withRequestLimits(req, async () => {
    // Only a member is told what is wrong with the input.
    if (checkFields) await parseMemberInput(req, noInput, {})
    const warnings = checkFields?.(req.payload, given) ?? []
    const input = resolveAliases && isRecord(given) ? resolveAliases(given) : given
    return withWarnings(
      warnings,
      await action.run(req, await parseMemberInput(req, action.input, input)),
    )
  })
}
