// Categories, templates and segments by their `value`. These check no rights.
import type { PayloadRequest, Where } from 'payload'

import { invalid } from '../../core/errors.ts'
import { slugsOf } from '../../core/settings.ts'
import type { Id } from '../../core/types.ts'
import type { Criteria } from '../audience/criteria.ts'
import { type ContentInput, type MessageSource, sourceOf } from '../content/source.ts'
import { variablesIn } from '../content/templates.ts'

type Entry = { id: Id; name: string; value: string }

export type Category = Entry & { description: string | null; essential: boolean | null }
export type Segment = Entry & { description: string | null; criteria: Criteria }
export type Template = Entry &
  Omit<ContentInput, 'emailSubject'> & {
    subject?: string | null
    /** The names that a campaign must give, or those names with default values. */
    variables?: string[] | Record<string, unknown> | null
    isActive?: boolean | null
  }

async function list<T extends Entry>(
  req: PayloadRequest,
  slug: 'categories' | 'templates' | 'segments',
  where: Where = {},
) {
  const collection = slugsOf(req.payload)[slug]
  return (
    await req.payload.db.find<T>({
      collection,
      where,
      sort: 'name',
      limit: 0,
      pagination: false,
      req,
    })
  ).docs
}

export const listCategories = (req: PayloadRequest) => list<Category>(req, 'categories')
export const listSegments = (req: PayloadRequest) => list<Segment>(req, 'segments')
export const listActiveTemplates = (req: PayloadRequest) =>
  list<Template>(req, 'templates', { isActive: { equals: true } })

export const findCategory = async (req: PayloadRequest, value: string) =>
  (await list<Category>(req, 'categories', { value: { equals: value } }))[0]

export const findActiveTemplate = async (req: PayloadRequest, value: string) =>
  (
    await list<Template>(req, 'templates', { value: { equals: value }, isActive: { equals: true } })
  )[0]

export async function requireCategory(req: PayloadRequest, value: string): Promise<Category> {
  const category = await findCategory(req, value)
  if (!category) throw invalid(`category: there is no category "${value}".`)
  return category
}

export async function requireSegments(req: PayloadRequest, values: string[]): Promise<Segment[]> {
  const segments = await listSegments(req)
  return values.map((value) => {
    const segment = segments.find((each) => each.value === value)
    if (!segment) throw invalid(`userSegments: there is no segment "${value}".`)
    return segment
  })
}

export const sourceOfTemplate = ({
  subject,
  ...template
}: Omit<Template, keyof Entry>): Promise<MessageSource> =>
  sourceOf({ ...template, emailSubject: subject })

export const defaultsOf = ({ variables }: Pick<Template, 'variables'>): Record<string, unknown> =>
  Array.isArray(variables) ? {} : (variables ?? {})

/** `variables` names those that it declares or uses. */
export async function describeTemplate(template: Template) {
  const source = await sourceOfTemplate(template)
  const declared = Array.isArray(template.variables)
    ? template.variables
    : Object.keys(defaultsOf(template))
  const used = Object.entries(source).flatMap(([field, code]) =>
    variablesIn(field, code).map((path) => path.join('.')),
  )
  return {
    label: template.name,
    value: template.value,
    subject: source.emailSubject ?? null,
    content: source.emailContent ?? null,
    pushTitle: source.pushTitle ?? null,
    pushBody: source.pushBody ?? null,
    variables: [...new Set([...declared, ...used])],
  }
}
