// Every export of this file is an action on one node.
import type { PayloadRequest } from 'payload'

import { clearable, type IdIn, instant, oneOf, text } from '../core/input.ts'
import { removePerson as removeFromSubtree } from '../documents/grants/ownership.ts'
import { createLink as makeLink } from '../documents/links/shareLinks.ts'
import { setFavourite } from '../documents/personal/marks.ts'
import { copyNode } from '../documents/tree/copy.ts'
import { nodeName } from '../documents/tree/nodeInput.ts'
import { purgeNode, restoreNode, trashNode } from '../documents/tree/trashActions.ts'
import { diffVersions, listVersions } from '../documents/versions/history.ts'
import { restoreVersion as bringBack } from '../documents/versions/newVersion.ts'
import { defineAction } from './actions/callAction.ts'
import { oneNode, versionNumber, versionTerms } from '../core/actions/inputs.ts'

const at = (verb: string) => `/documents/:id/${verb}`

export const trash = defineAction(
  {
    method: 'post',
    path: at('trash'),
    summary: 'Move an item to the trash',
    returns: 'NodeResult',
    input: oneNode,
  },
  trashNode,
)

export const restore = defineAction(
  {
    method: 'post',
    path: at('restore'),
    summary: 'Restore an item from the trash',
    returns: 'NodeResult',
    input: (id: IdIn) => oneNode(id).extend({ parent: id('nodes').nullish() }),
  },
  restoreNode,
)

export const purge = defineAction(
  {
    method: 'post',
    path: at('purge'),
    summary: 'Destroy a trashed item',
    returns: 'NodeResult',
    input: oneNode,
  },
  purgeNode,
)

export const copy = defineAction(
  {
    method: 'post',
    path: at('copy'),
    summary: 'Copy an item and what is below it',
    returns: 'Copied',
    input: (id: IdIn) =>
      oneNode(id).extend({ parent: id('nodes').nullish(), name: nodeName.nullish() }),
  },
  copyNode,
)

export const versions = defineAction(
  {
    method: 'get',
    path: at('versions'),
    summary: 'List the versions of an item',
    returns: 'Versions',
    input: oneNode,
  },
  listVersions,
)

export const restoreVersion = defineAction(
  {
    method: 'post',
    path: at('versions/:version/restore'),
    summary: 'Bring an earlier version back',
    returns: 'NodeResult',
    input: (id: IdIn) => oneNode(id).extend({ version: versionNumber, ...versionTerms }),
  },
  bringBack,
)

export const diff = defineAction(
  {
    method: 'get',
    path: at('diff'),
    summary: 'Compare two versions of a note',
    returns: 'Diff',
    input: (id: IdIn) =>
      oneNode(id).extend({ from: versionNumber.optional(), to: versionNumber.optional() }),
  },
  diffVersions,
)

const mark = (method: 'post' | 'delete', summary: string) =>
  defineAction(
    { method, path: at('favourite'), summary, returns: 'Favourite', input: oneNode },
    (req: PayloadRequest, { id }) => setFavourite(req, id, method === 'post'),
  )

export const addFavourite = mark('post', 'Add an item to the favourites')
export const removeFavourite = mark('delete', 'Remove an item from the favourites')

export const createLink = defineAction(
  {
    method: 'post',
    path: at('links'),
    status: 201,
    summary: 'Create a share link',
    returns: 'Link',
    input: (id: IdIn) =>
      oneNode(id).extend({
        level: oneOf(['view', 'download']).default('view'),
        password: clearable(text(200)).optional(),
        expiresAt: clearable(instant).optional(),
      }),
  },
  makeLink,
)

export const removePerson = defineAction(
  {
    method: 'post',
    path: at('remove-person'),
    summary: "End a member's access to a subtree",
    returns: 'Removal',
    input: (id: IdIn) => oneNode(id).extend({ user: id('users'), newOwner: id('users').nullish() }),
  },
  removeFromSubtree,
)
