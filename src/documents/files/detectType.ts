// Content decides a file's type. Its name only chooses among types that content cannot tell apart.
import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'

import { lookup } from 'mime-types'

import { unicodeEncodingOf } from '../../parsing/index.ts'
import { LOCKED_OFFICE_TYPE } from './allowedTypes.ts'

const SAMPLE_BYTES = 8192
const UNKNOWN = 'application/octet-stream'

/** Signatures that are themselves text. Others, such as `BM` or `MZ`, also begin ordinary sentences. */
const TEXTUAL_SIGNATURES = new Set([
  'application/pdf',
  'application/rtf',
  'text/calendar',
  'text/vcard',
  'text/vtt',
])

const NAMED_TEXT_TYPES = new Set([
  'text/csv',
  'text/tab-separated-values',
  'text/markdown',
  'text/html',
  'application/json',
  'application/xml',
  'application/mbox',
  'message/rfc822',
])

/** The stream that marks each old Office format, inside their common container. */
const COMPOUND_STREAMS = {
  WordDocument: 'application/msword',
  Workbook: 'application/vnd.ms-excel',
  Book: 'application/vnd.ms-excel',
  'PowerPoint Document': 'application/vnd.ms-powerpoint',
  VisioDocument: 'application/vnd.visio',
  '__properties_version1.0': 'application/vnd.ms-outlook',
}
const DIRECTORY_ENTRY_BYTES = 128

// eslint-disable-next-line no-control-regex -- Tab, line ends, bell, backspace, escape and separators are text.
const BINARY_CHARACTERS = /[\0-\x06\x0e-\x19]/g
/** Random bytes have about 7%. */
const MOST_BINARY_IN_TEXT = 0.01

/** Image formats that the detector does not know. */
const MORE_SIGNATURES: [offset: number, bytes: string, type: string][] = [
  [40, ' EMF', 'image/emf'],
  [0, '\xd7\xcd\xc6\x9a', 'image/wmf'],
  [0, 'AT&TFORM', 'image/vnd.djvu'],
]

function asText(sample: Buffer, { hasSignature }: { hasSignature: boolean }): string | undefined {
  const encoding = unicodeEncodingOf(sample) ?? 'utf-8'
  if (encoding.startsWith('utf-32')) return ''
  const decoded = new TextDecoder(encoding).decode(sample)
  // Some programs pad their exports with NULs, but so are the headers of binary formats.
  const text = hasSignature ? decoded : decoded.replace(/(?<=[^\0])\0+$/, '')
  const binary = text.match(BINARY_CHARACTERS)?.length ?? 0
  return binary <= (hasSignature ? 0 : text.length * MOST_BINARY_IN_TEXT) ? text : undefined
}

function textType(text: string, namedType: string): string {
  const start = text.trimStart().slice(0, 1024).toLowerCase()
  if (/^%pdf-\d/.test(start)) return 'application/pdf'
  if (/^<(!doctype html|html[\s>])/.test(start)) return 'text/html'
  if (/^(?:(?:<\?[^>]*>|<!doctype[^>]*>|<!--(?:(?!-->).)*-->)\s*)*<svg[\s>]/s.test(start))
    return 'image/svg+xml'
  if (start.startsWith('<?xml') && namedType !== 'text/html') return 'application/xml'
  return NAMED_TEXT_TYPES.has(namedType) ? namedType : 'text/plain'
}

/** Directory entries start at multiples of 128 bytes, so one pass finds them without parsing. */
async function compoundType(path: string, namedType: string): Promise<string> {
  const isNewOffice = /^application\/vnd\.(openxmlformats-officedocument|ms-\w+\..*12)/.test(
    namedType,
  )
  // A password turns a new Office file into this container, and hides which kind it is.
  const streams = {
    ...COMPOUND_STREAMS,
    EncryptedPackage: isNewOffice ? namedType : LOCKED_OFFICE_TYPE,
  }
  const marks = Object.entries(streams).map(([name, type]) => ({
    name: Buffer.from(`${name}\0`, 'utf16le'),
    type,
  }))
  const found: string[] = []
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    for (const { name, type } of marks) {
      for (let index = chunk.indexOf(name); index >= 0; index = chunk.indexOf(name, index + 1)) {
        if (index % DIRECTORY_ENTRY_BYTES === 0 && !found.includes(type)) found.push(type)
      }
    }
  }
  // A file with another embedded in it has the marks of both.
  return found.includes(namedType) ? namedType : (found[0] ?? UNKNOWN)
}

export async function detectType(path: string, fileName: string): Promise<string> {
  const namedType = (lookup(fileName) || UNKNOWN).toLowerCase()
  const sample = await buffer(createReadStream(path, { end: SAMPLE_BYTES - 1 }))
  const { fileTypeFromFile } = await import('file-type')
  // A damaged file can make the detector throw. It is then judged by its first bytes alone.
  const detected = (await fileTypeFromFile(path).catch(() => undefined))?.mime.split(';')[0]

  if (detected && TEXTUAL_SIGNATURES.has(detected)) return detected
  const text = asText(sample, { hasSignature: detected !== undefined })
  if (text !== undefined) return textType(text, namedType)
  if (detected === 'application/x-cfb') return compoundType(path, namedType)
  const known = MORE_SIGNATURES.find(
    ([index, bytes]) => sample.toString('latin1', index, index + bytes.length) === bytes,
  )
  if (known) return known[2]
  // Readers accept a PDF whose header follows some stray bytes, and scanners and mailers write them.
  return detected ?? (sample.subarray(0, 1024).includes('%PDF-') ? 'application/pdf' : UNKNOWN)
}
