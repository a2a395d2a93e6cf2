import type { Payload, PayloadRequest } from 'payload'
import type { z } from 'zod'

import type { IdSchemaFor } from '../input.ts'
import type { Part } from '../settings.ts'
import type { Shape } from './shapes.ts'

type Declaration<Input extends z.ZodObject> = {
  method: 'get' | 'post' | 'put' | 'delete'
  path: string
  status?: 201
  /** One line for the OpenAPI description. */
  summary: string
  input: (id: IdSchemaFor) => Input
  returns: Shape
  /** Turns other common spellings of the input into its own. */
  resolveAliases?: (input: Record<string, unknown>) => Record<string, unknown>
  /** Sees the input before its schema drops unknown fields. Gives more `warnings` for the answer. */
  checkFields?: (payload: Payload, given: unknown) => string[]
  /** Answers in its place when REST is asked for `format=csv`. It gets only the path's parameters. */
  csv?(req: PayloadRequest, input: z.output<Input>): Promise<{ fileName: string; content: string }>
  /** What must be on, if that is not the half under whose routes it is. */
  part?: Part
}

export type Action<
  Input extends z.ZodObject = z.ZodObject,
  Output = unknown,
> = Declaration<Input> & {
  run(req: PayloadRequest, input: z.output<Input>): Promise<Output>
}

/**
 * Plain data, from which `endpoints` makes a REST route, its GraphQL field, its OpenAPI description
 * and a function for host code. `run` is called for a member with valid input, and checks their rights.
 */
export const defineAction = <Input extends z.ZodObject, Output>(
  declaration: Declaration<Input>,
  run: (req: PayloadRequest, input: z.output<Input>) => Promise<Output>,
): Action<Input, Output> => ({ ...declaration, run })

/** The path of an action on one node. */
export const nodePath = (verb: string) => `/documents/:id/${verb}`
