// The files that an auditor is given.
import type { PayloadHandler } from 'payload'

import { CSV_TYPE } from '../../core/csv.ts'
import { exportEvidence } from '../../evidence/exportEvidence.ts'
import { exportProgress } from '../../evidence/exportProgress.ts'
import { accept } from '../actions/callAction.ts'
import { attachmentHeaders, webStream } from '../http.ts'
import { oneNode } from '../../core/actions/inputs.ts'

export const acknowledgementsCsv: PayloadHandler = async (req) => {
  const { fileName, content } = await exportProgress(
    req,
    await accept(req, oneNode, req.routeParams),
  )
  return new Response(content, { headers: attachmentHeaders(fileName, CSV_TYPE) })
}

export const evidence: PayloadHandler = async (req) => {
  const { fileName, content } = await exportEvidence(
    req,
    await accept(req, oneNode, req.routeParams),
  )
  return new Response(webStream(content), {
    headers: attachmentHeaders(fileName, 'application/zip'),
  })
}
