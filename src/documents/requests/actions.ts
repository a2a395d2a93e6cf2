import type { PayloadRequest } from 'payload'
import { z } from 'zod'

import { defineAction } from '../../core/actions/defineAction.ts'
import { object, record } from '../../core/actions/shapes.ts'
import { slugsOf } from '../../core/settings.ts'
import type { AccessRequestDoc, Id } from '../../core/types.ts'
import { newRequestFields, responseNote, termFields } from './checkRequestWrite.ts'

const REQUEST_RESULT = object('RequestResult', { doc: record('requests') })

const asCaller = (req: PayloadRequest) =>
  ({ collection: slugsOf(req.payload).requests, depth: 0, overrideAccess: false, req }) as const

async function answer(req: PayloadRequest, id: Id, data: Record<string, unknown>) {
  return { doc: (await req.payload.update({ ...asCaller(req), id, data })) as AccessRequestDoc }
}

export const requestAccess = defineAction(
  {
    method: 'post',
    path: '/access-request',
    status: 201,
    summary: 'Ask for access to an item',
    returns: REQUEST_RESULT,
    input: (id) => z.object({ documentId: id('nodes'), ...newRequestFields }),
  },
  async (req, { documentId, ...fields }) => {
    const doc = await req.payload.create({
      ...asCaller(req),
      data: { node: documentId, ...fields },
    })
    return { doc: doc as AccessRequestDoc }
  },
)

export const approveRequest = defineAction(
  {
    method: 'post',
    path: '/access-request/:id/approve',
    summary: 'Approve a request for access',
    returns: REQUEST_RESULT,
    input: (id) =>
      z.object({
        id: id('requests'),
        responseNote,
        ...termFields,
      }),
  },
  (req, { id, ...terms }) => answer(req, id, { ...terms, status: 'approved' }),
)

const closeRequest = (verb: string, status: 'rejected' | 'cancelled', summary: string) =>
  defineAction(
    {
      method: 'post',
      path: `/access-request/:id/${verb}`,
      summary,
      returns: REQUEST_RESULT,
      input: (id) => z.object({ id: id('requests'), responseNote }),
    },
    (req, { id, ...note }) => answer(req, id, { ...note, status }),
  )

export const rejectRequest = closeRequest('reject', 'rejected', 'Reject a request for access')
export const cancelRequest = closeRequest('cancel', 'cancelled', 'Withdraw a request for access')
