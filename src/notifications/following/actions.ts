import type { PayloadRequest } from 'payload'

import { defineAction, nodePath } from '../../core/actions/defineAction.ts'
import { noInput, oneNode } from '../../core/actions/inputs.ts'
import { list, object, strings } from '../../core/actions/shapes.ts'
import { type IdSchemaFor, oneOf } from '../../core/input.ts'
import { FREQUENCIES } from '../../core/vocabulary.ts'
import { listFollowed, readFollow, setFollow } from './follows.ts'

const FOLLOW = object('Follow', { id: 'id', frequency: 'string' })

export const follow = defineAction(
  {
    method: 'post',
    path: nodePath('follow'),
    summary: 'Hear of new documents and versions at and under an item',
    part: 'following',
    returns: FOLLOW,
    input: (id: IdSchemaFor) =>
      oneNode(id).extend({ frequency: oneOf(FREQUENCIES).default('immediate') }),
  },
  setFollow,
)

export const unfollow = defineAction(
  {
    method: 'delete',
    path: nodePath('follow'),
    summary: 'Stop following an item',
    part: 'following',
    returns: FOLLOW,
    input: oneNode,
  },
  (req: PayloadRequest, { id }) => setFollow(req, { id, frequency: null }),
)

export const following = defineAction(
  {
    method: 'get',
    path: nodePath('follow'),
    summary: 'Whether the caller follows an item',
    part: 'following',
    returns: FOLLOW,
    input: oneNode,
  },
  readFollow,
)

export const followed = defineAction(
  {
    method: 'get',
    path: '/me/following',
    summary: 'What the caller follows',
    part: 'following',
    returns: object('FollowedList', {
      items: list(object('Followed', { id: 'id', ...strings('name', 'kind', 'frequency') })),
    }),
    input: noInput,
  },
  listFollowed,
)
