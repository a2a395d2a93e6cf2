import type { CollectionConfig, Field } from 'payload'
import { z } from 'zod'

import { isRecord } from '../core/input.ts'
import type { CollectionExtension } from '../core/settings.ts'

type Hooks = Record<string, unknown[] | undefined>

/** The first field that would stop Chancery from writing a record without knowing of it. */
function demandingField(fields: Field[]): string | undefined {
  for (const field of fields) {
    if ('name' in field && 'required' in field && field.required) {
      if (['undefined', 'function'].includes(typeof field.defaultValue)) return field.name
    }
    // An array may stay empty, whatever its rows require.
    const inner = 'fields' in field && field.type !== 'array' ? field.fields : []
    const found = demandingField('tabs' in field ? field.tabs.flatMap((tab) => tab.fields) : inner)
    if (found) return found
  }
  return undefined
}

const object = <T>() => z.custom<T>(isRecord, 'must be an object')

export const extensionSchema = z.strictObject({
  fields: z
    .array(object<Field>())
    .superRefine((fields, context) => {
      const name = demandingField(fields)
      if (!name) return
      context.addIssue(
        `"${name}" is required, but Chancery makes records without it. Give it a constant defaultValue.`,
      )
    })
    .optional(),
  hooks: z.record(z.string(), z.array(z.function())).optional(),
  admin: object<CollectionExtension['admin']>().optional(),
  labels: object<CollectionExtension['labels']>().optional(),
  custom: object<CollectionExtension['custom']>().optional(),
  endpoints: z.array(object()).optional(),
  indexes: z.array(object()).optional(),
  access: z
    .never("cannot replace Chancery's rules. Use `access` on your own fields, or `conditions`.")
    .optional(),
})

/** Chancery's hooks sit nearest to the database: they check what the host's have made. */
function mergeHooks(own: Hooks = {}, added: Hooks = {}): CollectionConfig['hooks'] {
  const merged = Object.entries(added).map(([name, hooks = []]) => {
    const ours = own[name] ?? []
    return [name, name.startsWith('before') ? [...hooks, ...ours] : [...ours, ...hooks]] as const
  })
  return { ...own, ...Object.fromEntries(merged) }
}

function mergeAdmin(own: CollectionConfig['admin'], added: CollectionConfig['admin']) {
  const [ours, theirs] = [own?.components, added?.components]
  const controls = [ours, theirs].flatMap((each) => each?.edit?.beforeDocumentControls ?? [])
  const edit = { ...ours?.edit, ...theirs?.edit, beforeDocumentControls: controls }
  const views = { ...ours?.views, ...theirs?.views }
  return { ...own, ...added, components: { ...ours, ...theirs, edit, views } }
}

export function extendCollection(
  own: CollectionConfig,
  extension: CollectionExtension | undefined,
): CollectionConfig {
  if (!extension) return own
  const { fields = [], hooks, admin, labels, custom, endpoints = [], indexes = [] } = extension
  return {
    ...own,
    fields: [...own.fields, ...fields],
    hooks: mergeHooks(own.hooks, hooks),
    admin: mergeAdmin(own.admin, admin),
    labels: labels ? { ...own.labels, ...labels } : own.labels,
    custom: { ...own.custom, ...custom },
    endpoints: [...(own.endpoints || []), ...endpoints],
    indexes: [...(own.indexes ?? []), ...indexes],
  }
}
