import { Readable } from 'node:stream'

import busboy from 'busboy'
import type { PayloadRequest } from 'payload'

import { ChanceryError, invalid } from '../../core/errors.ts'
import { messageOf } from '../../core/messageOf.ts'
import { settingsOf } from '../../core/settings.ts'
import {
  discard,
  receiveBytes,
  type ReceivedBytes,
  tooLarge,
} from '../../documents/files/receiveBytes.ts'

const LIMITS = { files: 1, fields: 10, fieldSize: 128 * 1024 }
const ROOM_FOR_FIELDS = 2 * 1024 * 1024
const DRAIN_MS = 10_000

type Fields = Record<string, string>
export type Form = { fields: Fields; fileName: string; bytes: ReceivedBytes }

const malformed = (cause: string) =>
  new ChanceryError(
    'upload.malformed',
    `${cause} Send multipart/form-data with one part named "file".`,
  )

function createParser(req: PayloadRequest) {
  const { maxSize } = settingsOf(req.payload).files
  if (Number(req.headers.get('content-length')) > maxSize + ROOM_FOR_FIELDS) throw tooLarge(maxSize)
  try {
    const headers = { 'content-type': req.headers.get('content-type') ?? '' }
    return busboy({ headers, defParamCharset: 'utf8', limits: LIMITS })
  } catch (error) {
    throw malformed(`${messageOf(error)}.`)
  }
}

/** Many clients read the answer only once they have sent everything, so the rest is let through. */
function drain(body: Readable): void {
  const deadline = setTimeout(() => body.destroy(), DRAIN_MS).unref()
  body.once('close', () => clearTimeout(deadline))
  body.unpipe().resume()
}

/**
 * Streams a form with one file to disk. `beforeFile` sees the fields that came first, and may refuse
 * the file before it is received. If this throws, nothing is left on disk.
 */
export async function receiveForm(
  req: PayloadRequest,
  beforeFile?: (fields: Fields) => Promise<void>,
): Promise<Form> {
  const parser = createParser(req)
  const body = Readable.from(req.body ?? [], { objectMode: false })
  const fields: Fields = {}
  let file: Promise<Omit<Form, 'fields'>> | undefined

  const parsed = new Promise((resolve, reject) => {
    const broken = (error: unknown) =>
      reject(malformed(`The upload is incomplete or malformed: ${messageOf(error)}.`))
    const receive = async (name: string, content: Readable, fileName = '') => {
      if (name !== 'file') throw malformed(`The file came in a part named "${name}".`)
      await beforeFile?.(fields)
      const bytes = await receiveBytes(req.payload, content.iterator({ destroyOnReturn: false }))
      // Browsers escape a quote in a file name this way.
      return { fileName: fileName.replaceAll('%22', '"'), bytes }
    }
    parser.on('file', (name, content, { filename }) => {
      content.on('error', broken)
      file = receive(name, content, filename)
      file.catch(reject)
    })
    parser.on('field', (name, value, { valueTruncated }) => {
      if (valueTruncated)
        reject(invalid(`${name}: is too long: the limit is ${LIMITS.fieldSize} bytes.`))
      if (value !== '') fields[name] = value
    })
    parser.on('filesLimit', () => reject(malformed('The form has more than one file.')))
    parser.on('fieldsLimit', () =>
      reject(malformed(`The form has more than ${LIMITS.fields} fields.`)),
    )
    parser.on('error', broken).on('close', resolve)
    body.on('error', broken).pipe(parser)
  })

  try {
    await parsed
    if (!file) throw malformed('The form has no file.')
    return { fields, ...(await file) }
  } catch (error) {
    drain(body)
    parser.destroy()
    await file?.then(
      ({ bytes }) => discard(bytes),
      () => undefined,
    )
    throw error
  }
}
