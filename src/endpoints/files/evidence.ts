import type { PayloadHandler } from 'payload'

import { oneNode } from '../../core/actions/inputs.ts'
import { exportEvidence } from '../../evidence/exportEvidence.ts'
import { parseMemberInput } from '../actions/callAction.ts'
import { attachmentHeaders, webStream } from '../http.ts'

export const evidence: PayloadHandler = async (req) => {
  const { fileName, content } = await exportEvidence(
    req,
    await parseMemberInput(req, oneNode, req.routeParams),
  )
  return new Response(webStream(content), {
    headers: attachmentHeaders(fileName, 'application/zip'),
  })
}
