import { IANAZone } from 'luxon'
import type { Payload } from 'payload'
import { z } from 'zod'

import { ChanceryError } from './errors.ts'
import { toId } from './ids.ts'
import { type Settings, slugsOf } from './settings.ts'
import type { Id, Ref } from './types.ts'
import { weakMemo } from './weakMemo.ts'

const MAX_JSON_DEPTH = 32
const MAX_JSON_BYTES = 65_536
const UNSTORABLE = 'must not contain a NUL character or half of a surrogate pair'

const isStorable = (value: string) => !value.includes('\0') && value.isWellFormed()

/** Counts code points, as people do, without copying a string that is far too long. */
const fitsIn = (value: string, max: number) =>
  value.length <= max || (value.length <= max * 2 && Array.from(value).length <= max)

const string = () =>
  z.string({ error: ({ input }) => (input == null ? 'is required' : 'must be text') })

const limited = (schema: z.ZodString, max: number) =>
  schema
    .refine(isStorable, UNSTORABLE)
    .refine((value) => fitsIn(value, max), `is too long: the limit is ${max} characters`)
    .meta({ maxLength: max })

/** Text that Postgres can store, kept exactly as written. */
export const text = (max: number) => limited(string(), max)

/** Text that is not blank, in NFC. */
export const label = (max: number) =>
  limited(string().normalize('NFC'), max).refine(
    (value) => value.trim() !== '',
    'must not be empty',
  )

export const oneOf = <const T extends readonly string[]>(values: T) =>
  z.enum(values, { error: `must be one of ${values.join(', ')}` })

export const flag = z.boolean({ error: 'must be true or false' })

/** A whole number, which a query string gives as text. */
export const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`
  return z.coerce.number<number | string>({ error }).int(error).min(min, error).max(max, error)
}

/** An ISO 8601 time with an offset, or a date, which means midnight UTC. */
export const instant = z
  .union([z.date(), z.iso.datetime({ offset: true }), z.iso.date()], {
    error: 'must be an ISO 8601 date, or a time with an offset such as 2030-01-31T09:00:00Z',
  })
  .transform((value) => new Date(value).toISOString())
  .refine((value) => /^[1-9]\d{3}-/.test(value), 'must lie between the years 1000 and 9999')

/** A date alone means all of that day. */
export const endOfPeriod = z.preprocess(
  (value: string | Date) =>
    typeof value === 'string' && value.length === 10 ? `${value}T23:59:59.999Z` : value,
  instant,
)

/** A flag that a query string or a form gives as text. */
export const yesOrNo = z.preprocess(
  (value: boolean | 'true' | 'false') =>
    value === 'true' || value === 'false' ? value === 'true' : value,
  flag,
)

/** `entries` says what they are, such as "ids". */
export const listOf = <T extends z.ZodType>(entry: T, entries: string, max: number) =>
  z
    .array(entry, { error: `must be a list of ${entries}` })
    .max(max, `has too many entries: the limit is ${max}`)

/** A query string gives one value as it is, and several as a list. */
export const oneOrMore = <T extends z.ZodType>(schema: T) =>
  z.preprocess(
    (value: z.input<T> | z.input<T>[]) => (Array.isArray(value) ? value : [value]),
    z.array(schema).max(100),
  )

/** An object that refuses other keys, and names its own. */
export const strictObject = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `does not take ${issue.keys.slice(0, 10).join(', ')}. It takes ${Object.keys(shape).join(', ')}`
        : undefined,
  })

/** An id in the collection, or a record of it. */
export const reference = (payload: Payload, slug: string) =>
  z.unknown().transform((value, context) => {
    const id = toId(payload, slug, isRecord(value) ? value.id : value)
    if (id !== undefined) return id
    const message = value == null ? 'is required' : `is a malformed id: use an id in ${slug}`
    context.addIssue({ code: 'custom', message, params: { malformedId: value != null } })
    return z.NEVER
  })

/** The schema for an id in one of the plugin's collections, whose form depends on the site. */
export type IdSchemaFor = (collection: keyof Settings['slugs']) => z.ZodType<Id, Ref>

export const idSchemasOf =
  (payload: Payload): IdSchemaFor =>
  (collection) =>
    reference(payload, slugsOf(payload)[collection]) as z.ZodType<Id, Ref>

const builtSchemas = weakMemo('inputSchemas', () => new WeakMap<object, z.ZodType>())

/** The schema that `build` makes for this site. It is kept, since making one costs more than using it. */
export function schemaFor<T extends z.ZodType>(payload: Payload, build: (id: IdSchemaFor) => T): T {
  const built = builtSchemas(payload.config)
  if (!built.has(build)) built.set(build, build(idSchemasOf(payload)))
  return built.get(build) as T
}

/** Forms send an emptied field as the empty string. */
export const clearable = <T extends z.ZodType>(schema: T) =>
  z.preprocess((value: z.input<T> | null) => (value === '' ? null : value), schema.nullable())

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function jsonFault(value: unknown, depth: number): string | undefined {
  if (typeof value === 'string') return isStorable(value) ? undefined : UNSTORABLE
  if (typeof value !== 'object' || value === null) return undefined
  if (depth > MAX_JSON_DEPTH) return `is nested too deeply: the limit is ${MAX_JSON_DEPTH} levels`
  for (const [key, item] of Object.entries(value)) {
    const fault = jsonFault(key, depth) ?? jsonFault(item, depth + 1)
    if (fault) return fault
  }
  return undefined
}

export const jsonUpTo = (maxBytes: number) =>
  z
    .record(z.string(), z.unknown(), { error: 'must be a JSON object' })
    .superRefine((value, context) => {
      const fault = jsonFault(value, 1)
      if (fault) context.addIssue(fault)
      else if (Buffer.byteLength(JSON.stringify(value)) > maxBytes) {
        context.addIssue(`is too large: the limit is ${maxBytes} bytes`)
      }
    })

export const jsonObject = jsonUpTo(MAX_JSON_BYTES)

export const timeZone = text(100).refine((zone) => IANAZone.isValidZone(zone), {
  error: ({ input }) => `there is no time zone "${String(input)}". Use a name such as Europe/Paris`,
})

/** Parses input, or throws a 400 that names each faulty field. */
export function parse<T extends z.ZodType>(schema: T, input: unknown): z.output<T> {
  const result = schema.safeParse(input)
  if (result.success) return result.data
  const issues = result.error.issues.slice(0, 10)
  const isAboutIds = issues.every((issue) => issue.code === 'custom' && issue.params?.malformedId)
  const sentences = issues.map(({ path, message }) => `${path.join('.') || 'Input'}: ${message}.`)
  throw new ChanceryError(isAboutIds ? 'id.malformed' : 'input.invalid', sentences.join(' '))
}
