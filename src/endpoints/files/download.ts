import type { PayloadHandler, PayloadRequest } from 'payload'
import parseRange from 'range-parser'

import { oneNode, oneVersion } from '../../core/actions/inputs.ts'
import type { ByteRange } from '../../documents/files/cloud.ts'
import { type Download, outsideFile, prepareDownload } from '../../documents/files/download.ts'
import { zipFolder } from '../../documents/files/zip.ts'
import { parseMemberInput } from '../actions/callAction.ts'
import { attachmentHeaders, queryOf, webStream } from '../http.ts'

/** HTTP lets a server answer in full a range that is malformed, stale or in several pieces. */
function wantedRange(req: PayloadRequest, size: number, etag: string): ByteRange | undefined {
  const header = req.headers.get('range')
  if (!header?.startsWith('bytes=') || (req.headers.get('if-range') ?? etag) !== etag)
    return undefined
  // A suffix that is longer than the file means all of it, which the parser would refuse.
  const suffix = Number(/^bytes=-(\d+)$/.exec(header)?.[1])
  const ranges = parseRange(size, suffix > size ? 'bytes=0-' : header, { combine: true })
  if (ranges === -1) {
    req.responseHeaders = new Headers({ 'Content-Range': `bytes */${size}` })
    throw outsideFile(size)
  }
  return ranges !== -2 && ranges.length === 1 ? ranges[0] : undefined
}

export async function serveDownload(req: PayloadRequest, file: Download): Promise<Response> {
  const { fileName, fileType, fileSize, checksum, open } = file
  const etag = `"${checksum}"`
  const range = wantedRange(req, fileSize, etag)

  const headers = attachmentHeaders(fileName, fileType)
  // Next would compress text, which hides its length and garbles its ranges.
  headers.append('Cache-Control', 'no-transform')
  headers.set('Accept-Ranges', 'bytes')
  headers.set('ETag', etag)
  headers.set('Content-Length', String(range ? range.end - range.start + 1 : fileSize))
  if (range) headers.set('Content-Range', `bytes ${range.start}-${range.end}/${fileSize}`)
  const body = req.method === 'HEAD' ? null : webStream(await open(range), req)
  return new Response(body, { status: range ? 206 : 200, headers })
}

export const download: PayloadHandler = async (req) =>
  serveDownload(
    req,
    await prepareDownload(
      req,
      await parseMemberInput(req, oneVersion, { ...queryOf(req), ...req.routeParams }),
    ),
  )

export const zip: PayloadHandler = async (req) => {
  const { fileName, content } = await zipFolder(
    req,
    await parseMemberInput(req, oneNode, req.routeParams),
  )
  return new Response(webStream(content, req), {
    headers: attachmentHeaders(fileName, 'application/zip'),
  })
}
