import { z } from 'zod'

import { defineAction, nodePath } from '../../core/actions/defineAction.ts'
import { location, oneNode, paging } from '../../core/actions/inputs.ts'
import { BREADCRUMB, NODE, NODE_RESULT, PAGE_FIELDS } from '../../core/actions/results.ts'
import { list, object, strings } from '../../core/actions/shapes.ts'
import { type IdSchemaFor, jsonObject, listOf, oneOf, text } from '../../core/input.ts'
import { EFFECTIVE_VISIBILITIES } from '../../core/vocabulary.ts'
import { resolveSortAliases } from '../search/inputAliases.ts'
import { applyInBulk, BULK_ACTIONS } from './bulk.ts'
import { copyNode } from './copy.ts'
import { listChildren, LISTING_SORTS } from './listChildren.ts'
import { listTrash } from './listTrash.ts'
import { nodeName } from './nodeInput.ts'
import { openNode } from './openNode.ts'
import { purgeNode, restoreNode, trashNode } from './trashAndRestore.ts'

const MOST_IN_BULK = 500

const BULK_RESULT = object('BulkResult', {
  id: 'id',
  ok: 'boolean',
  doc: NODE,
  skipped: list(BREADCRUMB),
  error: object('BulkError', { status: 'int', ...strings('code', 'message') }),
})

export const children = defineAction(
  {
    method: 'get',
    path: '/items',
    summary: 'List the items in a container',
    returns: object('Listing', {
      items: list(NODE),
      breadcrumbs: list(BREADCRUMB),
      canCreate: 'boolean',
      ...PAGE_FIELDS,
    }),
    resolveAliases: resolveSortAliases,
    input: (id: IdSchemaFor) =>
      location(id).extend({
        tab: oneOf(['all', ...EFFECTIVE_VISIBILITIES]).default('all'),
        search: text(255).optional(),
        sort: oneOf(LISTING_SORTS).optional(),
        ...paging,
      }),
  },
  listChildren,
)

export const open = defineAction(
  {
    method: 'get',
    path: '/documents/:id',
    summary: 'Open an item',
    returns: object('OpenedNode', { doc: NODE, ...strings('key', 'link') }),
    input: (id: IdSchemaFor) => oneNode(id).extend({ key: text(100).optional() }),
  },
  openNode,
)

export const copy = defineAction(
  {
    method: 'post',
    path: nodePath('copy'),
    summary: 'Copy an item and what is below it',
    returns: object('Copied', { doc: NODE, skipped: list(BREADCRUMB) }),
    input: (id: IdSchemaFor) =>
      oneNode(id).extend({ parent: id('nodes').nullish(), name: nodeName.nullish() }),
  },
  copyNode,
)

export const trash = defineAction(
  {
    method: 'post',
    path: nodePath('trash'),
    summary: 'Move an item to the trash',
    returns: NODE_RESULT,
    input: oneNode,
  },
  trashNode,
)

export const trashed = defineAction(
  {
    method: 'get',
    path: '/me/trash',
    summary: 'List what the caller could restore from the trash',
    returns: object('Trash', { items: list(NODE), ...PAGE_FIELDS }),
    input: () => z.object({ search: text(255).optional(), ...paging }),
  },
  listTrash,
)

export const restore = defineAction(
  {
    method: 'post',
    path: nodePath('restore'),
    summary: 'Restore an item from the trash',
    returns: NODE_RESULT,
    input: (id: IdSchemaFor) => oneNode(id).extend({ parent: id('nodes').nullish() }),
  },
  restoreNode,
)

export const purge = defineAction(
  {
    method: 'post',
    path: nodePath('purge'),
    summary: 'Destroy a trashed item',
    returns: NODE_RESULT,
    input: oneNode,
  },
  purgeNode,
)

export const bulk = defineAction(
  {
    method: 'post',
    path: '/bulk',
    summary: 'Apply one action to many items',
    returns: object('BulkResults', { results: list(BULK_RESULT) }),
    input: (id: IdSchemaFor) =>
      z.object({
        action: oneOf(BULK_ACTIONS),
        ids: listOf(id('nodes'), 'ids', MOST_IN_BULK),
        parent: id('nodes').nullish(),
        data: jsonObject.nullish(),
      }),
  },
  applyInBulk,
)
