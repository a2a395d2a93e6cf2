// Describes what an action answers. The GraphQL types and the OpenAPI schemas are made from this.
import type { Settings } from '../settings.ts'

type Scalar = 'boolean' | 'float' | 'id' | 'int' | 'json' | 'string'

type RecordShape = { kind: 'record'; collection: keyof Settings['slugs'] }

export type ObjectShape = {
  kind: 'object'
  name: string
  fields: Record<string, Shape>
  base?: RecordShape
}

export type Shape = Scalar | RecordShape | ObjectShape | { kind: 'list'; of: Shape }

/** A record of a collection, with the fields that the host has added to it. */
export const record = (collection: RecordShape['collection']): RecordShape => ({
  kind: 'record',
  collection,
})

/** No two objects may have one name. With `base`, it has all the fields of that record too. */
export const object = (
  name: string,
  fields: ObjectShape['fields'],
  base?: RecordShape,
): ObjectShape => ({ kind: 'object', name, fields, base })

export const list = (of: Shape): Shape => ({ kind: 'list', of })

const fieldsOf =
  (shape: Scalar) =>
  (...names: string[]) =>
    Object.fromEntries(names.map((name) => [name, shape]))

export const booleans = fieldsOf('boolean')
export const ints = fieldsOf('int')
export const strings = fieldsOf('string')
