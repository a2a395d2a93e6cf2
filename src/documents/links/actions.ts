import { defineAction, nodePath } from '../../core/actions/defineAction.ts'
import { oneNode } from '../../core/actions/inputs.ts'
import { object } from '../../core/actions/shapes.ts'
import { clearable, type IdSchemaFor, instant, oneOf, text } from '../../core/input.ts'
import { createLink as makeLink } from './shareLinks.ts'

export const createLink = defineAction(
  {
    method: 'post',
    path: nodePath('links'),
    status: 201,
    summary: 'Create a share link',
    returns: object('Link', { id: 'id', url: 'string' }),
    input: (id: IdSchemaFor) =>
      oneNode(id).extend({
        level: oneOf(['view', 'download']).default('view'),
        password: clearable(text(200)).optional(),
        expiresAt: clearable(instant).optional(),
      }),
  },
  makeLink,
)
