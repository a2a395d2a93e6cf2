import type { PayloadHandler, PayloadRequest } from 'payload'
import type { z } from 'zod'

import { requireMember } from '../../access/refusals.ts'
import { type IdIn, idsIn, isRecord, parse } from '../../core/input.ts'
import { forRequest } from '../../core/patience.ts'
import type { Part } from '../../core/settings.ts'
import { claimErrors } from '../../hooks/errors.ts'
import type { ResultType } from '../graphqlTypes.ts'

type Declaration<Input extends z.ZodObject> = {
  method: 'get' | 'post' | 'put' | 'delete'
  path: string
  status?: 201
  /** One line for the OpenAPI description. */
  summary: string
  returns: ResultType
  /** Answers in its place when REST is asked for `format=csv`. */
  csv?: PayloadHandler
  input: (id: IdIn) => Input
  /** Turns other common spellings of the input into its own. */
  respell?: (input: Record<string, unknown>) => Record<string, unknown>
  /** What must be on, if that is not the half under whose routes it is. */
  part?: Part
}

/** One declaration gives a REST route, its GraphQL twin and a function for host code. */
export type Action<
  Input extends z.ZodObject = z.ZodObject,
  Output = unknown,
> = Declaration<Input> & {
  call: (req: PayloadRequest, input: unknown) => Promise<Output>
}

/** Admits only members, and then parses their input. */
export async function accept<Input extends z.ZodObject>(
  req: PayloadRequest,
  schema: (id: IdIn) => Input,
  input: unknown,
): Promise<z.output<Input>> {
  claimErrors(req)
  await requireMember(req)
  return parse(schema(idsIn(req.payload)), input)
}

export function defineAction<Input extends z.ZodObject, Output>(
  declaration: Declaration<Input>,
  run: (req: PayloadRequest, input: z.output<Input>) => Promise<Output>,
): Action<Input, Output> {
  const { respell } = declaration
  return {
    ...declaration,
    async call(req, given) {
      const input = respell && isRecord(given) ? respell(given) : given
      return forRequest(req, async () => run(req, await accept(req, declaration.input, input)))
    },
  }
}
