import type { PayloadHandler } from 'payload'

import { requireMember } from '../../access/refusals.ts'
import { privateJson } from '../http.ts'
import { describeApi } from './describeApi.ts'

export const serveOpenApi: PayloadHandler = async (req) => {
  await requireMember(req)
  return privateJson(await describeApi(req.payload))
}
