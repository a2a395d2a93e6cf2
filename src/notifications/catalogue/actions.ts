import { authorizeComposing } from '../../access/notificationRules.ts'
import { defineAction } from '../../core/actions/defineAction.ts'
import { noInput } from '../../core/actions/inputs.ts'
import { list, object, strings } from '../../core/actions/shapes.ts'
import { describeTemplate, listActiveTemplates, listCategories, listSegments } from './lookUp.ts'

export const categories = defineAction(
  {
    method: 'get',
    path: '/categories',
    summary: 'List the categories',
    returns: list(
      object('Category', { ...strings('label', 'value', 'description'), essential: 'boolean' }),
    ),
    input: noInput,
  },
  async (req) =>
    (await listCategories(req)).map(({ name, value, description, essential }) => ({
      label: name,
      value,
      description,
      essential: essential === true,
    })),
)

export const templates = defineAction(
  {
    method: 'get',
    path: '/templates',
    summary: 'List the active templates',
    returns: list(
      object('Template', {
        ...strings('label', 'value', 'subject', 'content', 'pushTitle', 'pushBody'),
        variables: list('string'),
      }),
    ),
    input: noInput,
  },
  async (req) => {
    await authorizeComposing(req)
    return Promise.all((await listActiveTemplates(req)).map(describeTemplate))
  },
)

export const segments = defineAction(
  {
    method: 'get',
    path: '/segments',
    summary: 'List the saved segments',
    returns: list(
      object('Segment', { ...strings('label', 'value', 'description'), criteria: 'json' }),
    ),
    input: noInput,
  },
  async (req) => {
    await authorizeComposing(req)
    return (await listSegments(req)).map(({ name, value, description, criteria }) => ({
      label: name,
      value,
      description,
      criteria,
    }))
  },
)
