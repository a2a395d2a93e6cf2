import type { PayloadHandler } from 'payload'
import { z } from 'zod'

import { forgetMembers } from '../access/member.ts'
import type { IdIn } from '../core/input.ts'
import { discard } from '../documents/files/receiveBytes.ts'
import { fileDocument, findUploadParent } from '../documents/files/upload.ts'
import { accept } from './action.ts'
import { location } from './documentActions.ts'
import { parseJsonObject, privateJson, queryOf } from './http.ts'
import { receiveForm } from './multipart.ts'

export const uploadTarget = (id: IdIn) => z.object(location(id))

export const upload: PayloadHandler = async (req) => {
  const targetIn = (fields: object) => accept(req, uploadTarget, { ...queryOf(req), ...fields })
  await targetIn({})

  const { fields, ...file } = await receiveForm(req, async (fieldsSoFar) => {
    const target = await targetIn(fieldsSoFar)
    if (target.parent ?? target.path) await findUploadParent(req, target)
  })
  try {
    const metadata = fields.metadata ? parseJsonObject(fields.metadata, 'metadata') : {}
    // An upload can take minutes, and its sender may have been suspended meanwhile.
    forgetMembers(req)
    return privateJson(
      { doc: await fileDocument(req, { ...(await targetIn(fields)), ...file, metadata }) },
      201,
    )
  } finally {
    await discard(file.bytes)
  }
}
