import type { PayloadHandler, PayloadRequest } from 'payload'

import { clearMemberCache } from '../../access/member.ts'
import { location, oneNode, versionOptions } from '../../core/actions/inputs.ts'
import { NODE } from '../../core/actions/results.ts'
import { list, object } from '../../core/actions/shapes.ts'
import type { IdSchemaFor } from '../../core/input.ts'
import type { Uploaded } from '../../core/types.ts'
import { discard } from '../../documents/files/receiveBytes.ts'
import { findUploadParent, uploadDocument } from '../../documents/files/upload.ts'
import { addVersion, requireVersionable } from '../../documents/versions/newVersion.ts'
import { parseMemberInput } from '../actions/callAction.ts'
import { parseJsonObject, privateJson, queryOf } from '../http.ts'
import { type Form, receiveForm } from './multipart.ts'

export const UPLOADED = object('Uploaded', {
  doc: NODE,
  duplicates: list(object('Duplicate', { id: 'id', name: 'string' })),
})

export const newVersionInput = (id: IdSchemaFor) => oneNode(id).extend(versionOptions)

async function answer(
  req: PayloadRequest,
  form: Form,
  file: () => Promise<Uploaded>,
): Promise<Response> {
  // An upload can take minutes, and its sender may have been suspended meanwhile.
  clearMemberCache(req)
  return privateJson(await file().finally(() => discard(form.bytes)), 201)
}

export const upload: PayloadHandler = async (req) => {
  const targetIn = (fields: object) =>
    parseMemberInput(req, location, { ...queryOf(req), ...fields })
  await targetIn({})
  const form = await receiveForm(req, async (fieldsSoFar) => {
    const target = await targetIn(fieldsSoFar)
    if (target.parent ?? target.path) await findUploadParent(req, target)
  })
  return answer(req, form, async () => {
    const metadata = parseJsonObject(form.fields.metadata ?? '{}', 'metadata')
    return uploadDocument(req, { ...(await targetIn(form.fields)), ...form, metadata })
  })
}

export const uploadVersion: PayloadHandler = async (req) => {
  const termsIn = (fields: object) =>
    parseMemberInput(req, newVersionInput, { ...fields, ...req.routeParams })
  await requireVersionable(req, (await termsIn({})).id)
  const form = await receiveForm(req)
  return answer(req, form, async () =>
    addVersion(req, { ...(await termsIn(form.fields)), ...form }),
  )
}
