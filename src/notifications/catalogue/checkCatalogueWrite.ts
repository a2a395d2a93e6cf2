import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { authorizeCatalogueWrite, authorizeTemplateChange } from '../../access/notificationRules.ts'
import { recordNotFound } from '../../access/recordRules.ts'
import { invalid } from '../../core/errors.ts'
import { clearable, flag, jsonObject, label, parse, text } from '../../core/input.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { Write, WriteRules } from '../../core/write.ts'
import { lockRecord } from '../../db/records.ts'
import { query, sql } from '../../db/sql.ts'
import { tablesOf } from '../../db/tables.ts'
import { checkCriteria, criteriaInput } from '../audience/criteria.ts'
import { checkRendering } from '../content/checkRendering.ts'
import { contentInput } from '../content/source.ts'
import { variablesIn } from '../content/templates.ts'
import { sourceOfTemplate } from './lookUp.ts'
import { isRequiredEntry } from './seed.ts'
import { ESSENTIAL_CATEGORY, isSystemTemplate, SAMPLE_VALUES, SYSTEM_TEMPLATES } from './shipped.ts'

type Kind = Parameters<typeof isRequiredEntry>[0]

const entry = z.object({
  name: label(255),
  value: label(100).regex(/^[\w.-]+$/, 'may have only letters, digits, "_", "-" and "."'),
})
const description = text(1000).nullish()

const categoryInput = entry.extend({ description, essential: flag.nullish() })
const segmentInput = entry.extend({ description, criteria: criteriaInput })
const { emailSubject, ...content } = contentInput.shape
const templateInput = entry.extend({
  ...content,
  subject: emailSubject,
  variables: clearable(
    z.union([z.array(label(100)).max(100), jsonObject], {
      error: 'must be a list of names, or an object of defaults',
    }),
  ).optional(),
  isActive: flag.optional(),
})

async function checkTemplate(template: z.output<typeof templateInput>): Promise<void> {
  const source = await sourceOfTemplate(template)
  for (const [field, code] of Object.entries(source))
    variablesIn(field === 'emailSubject' ? 'subject' : field, code)
  if (!isSystemTemplate(template.value)) return
  // No campaign stands between this template and its readers, so it is tried out in full here.
  if (!source.emailSubject || !source.emailContent)
    throw invalid('A system template needs a subject and email content.')
  const variables = Object.fromEntries(
    SYSTEM_TEMPLATES[template.value].variables.map((name) => [name, SAMPLE_VALUES[name] ?? name]),
  )
  checkRendering(source, {
    title: '',
    variables,
    company: '',
    isEssential: true,
    isTracked: false,
  })
}

/** Each parses a whole entry, checks it, and gives what is to be stored. */
const CHECKS: Record<Kind, (req: PayloadRequest, whole: object) => Promise<{ value: string }>> = {
  categories(_req, whole) {
    const category = parse(categoryInput, whole)
    if (category.value === ESSENTIAL_CATEGORY && !category.essential)
      throw invalid('essential: the system category always is.')
    return Promise.resolve(category)
  },
  async segments(req, whole) {
    const segment = parse(segmentInput, whole)
    await checkCriteria(req, segment.criteria)
    return segment
  },
  async templates(_req, whole) {
    const template = parse(templateInput, whole)
    await checkTemplate(template)
    return template
  },
}

const scheduledForReaders = (req: PayloadRequest, template: string) =>
  query<{ node: Id }>(
    req,
    sql`select distinct node_id as node from ${tablesOf(req.payload).campaigns}
        where status = 'scheduled' and node_id is not null
          and (selected_template = ${template} and content_type is distinct from 'new'
            or variant_b->>'selectedTemplate' = ${template})`,
  )

export function catalogueRules(kind: Kind): WriteRules {
  const authorize = async ({ req, isTrusted }: Write, value: unknown) => {
    const isSystem = kind === 'categories' || isRequiredEntry(kind, String(value))
    if (isTrusted) return
    await authorizeCatalogueWrite(req, { isSystem })
    const template = kind === 'templates' ? entry.shape.value.safeParse(value).data : undefined
    if (template) await authorizeTemplateChange(req, await scheduledForReaders(req, template))
  }
  const lockEntry = async (write: Write, id: Id) => {
    const stored = await lockRecord<{ id: Id; value: string }>(
      write.req,
      slugsOf(write.req.payload)[kind],
      id,
    )
    await authorize(write, stored?.value)
    if (!stored) throw recordNotFound('record')
    return stored
  }
  return {
    async create(write) {
      await authorize(write, write.data.value)
      return { ...write.data, ...(await CHECKS[kind](write.req, write.data)) }
    },
    async update(write, id) {
      const stored = await lockEntry(write, id)
      const changed = await CHECKS[kind](write.req, { ...stored, ...write.data })
      if (changed.value !== stored.value)
        throw invalid('value: cannot change, since campaigns and opt-outs refer to it.')
      return { ...write.data, ...changed }
    },
    async delete(write, id) {
      const { value } = await lockEntry(write, id)
      if (isRequiredEntry(kind, value))
        throw invalid(`"${value}" is used by the system's own messages, and cannot be deleted.`)
    },
  }
}
