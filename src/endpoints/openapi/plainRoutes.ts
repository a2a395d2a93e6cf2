// The routes that are not actions. A `head` is described by its `get`.
import { z } from 'zod'

import { location, oneNode, oneUser, oneVersion } from '../../core/actions/inputs.ts'
import { type IdSchemaFor, text } from '../../core/input.ts'
import { OIDC_PATHS } from '../../core/oidc.ts'
import { exportInput } from '../files/auditExport.ts'
import { oneAttachment, onePage } from '../files/renditions.ts'
import { newVersionInput } from '../files/upload.ts'
import { bounceReport } from '../public/bounces.ts'
import { linkQuery } from '../public/shareLink.ts'
import { type Answer, asJson, type Schema, schemaRef, type Security } from './spec.ts'

export type Route = {
  method: 'get' | 'post' | 'put' | 'delete'
  path: string
  name: string
  summary: string
  input?: (id: IdSchemaFor) => z.ZodObject
  /** The media types in which the fields come. Without any, they are in the query. */
  body?: string[]
  /** Request headers, each with its meaning. */
  headers?: Record<string, string>
  answers: Record<string, Answer>
  /** Unset for a route that needs a member. */
  security?: Security
  refusesWithPage?: boolean
}

const JSON_TYPE = 'application/json'
const FORM = 'application/x-www-form-urlencoded'
const MULTIPART = 'multipart/form-data'

const header = (description: string) => ({
  description,
  schema: { type: 'string' } satisfies Schema,
})
const bytes = (description: string, ...types: string[]) => ({
  description,
  content: Object.fromEntries(types.map((type) => [type, {}])),
})
const json = (description: string, schema: Schema) => ({ description, content: asJson(schema) })

export const PAGE = bytes('A page', 'text/html')

export const enveloped = (data: Schema): Schema => ({
  type: 'object',
  required: ['success', 'data'],
  properties: { success: { const: true }, data },
})

const file = z.file().describe('Send it last, so that a refusal can come before it.')
const UPLOADED = {
  201: json('The document, and others with the same bytes', schemaRef('Uploaded')),
}

const RANGE_HEADERS = {
  Range: 'One range of bytes',
  'If-Range': 'The ETag for which the range holds',
}
const FILE_HEADERS = {
  ETag: header('The SHA-256, in quotes'),
  'Content-Disposition': header('The name of the file'),
}
const DOWNLOAD = {
  200: { ...bytes('The file, as an attachment', '*/*'), headers: FILE_HEADERS },
  206: {
    ...bytes('The range', '*/*'),
    headers: { ...FILE_HEADERS, 'Content-Range': header('Its place in the file') },
  },
}
const RENDITION = {
  200: {
    ...bytes('A rendition', 'image/*', 'text/html', 'application/pdf'),
    headers: {
      'X-Page-Count': header('The number of pages'),
      'X-Version': header('The version shown'),
    },
  },
}

const BY_LINK = { security: [], refusesWithPage: true }
const LINK_PASSWORD = { 'X-Link-Password': "The link's password, instead of its cookie" }
const UNLOCKING = {
  ...BY_LINK,
  method: 'post',
  summary: "Give a share link's password",
  input: () => z.object({ password: z.string().optional() }),
  body: [FORM, JSON_TYPE],
  answers: {
    303: {
      description: 'It is right',
      headers: {
        Location: header("The link's page"),
        'Set-Cookie': header('Opens the link for an hour'),
      },
    },
  },
} satisfies Partial<Route>

export const DMS_ROUTES: Route[] = [
  {
    method: 'get',
    path: '/documents/:id/evidence',
    name: 'evidence',
    summary: 'Export the evidence on an item, for an auditor',
    input: oneNode,
    answers: { 200: bytes('A ZIP', 'application/zip') },
  },
  {
    method: 'get',
    path: '/openapi.json',
    name: 'openApi',
    summary: 'Get this description',
    answers: { 200: json('An OpenAPI 3.1 document', { type: 'object' }) },
  },
  {
    method: 'post',
    path: '/upload',
    name: 'upload',
    summary: 'Upload a document',
    input: (id) =>
      location(id).extend({
        metadata: z.string().describe('Fields of the node, as JSON').optional(),
        file,
      }),
    body: [MULTIPART],
    answers: UPLOADED,
  },
  {
    method: 'post',
    path: '/documents/:id/versions',
    name: 'addVersion',
    summary: 'Upload a new version',
    input: (id) => newVersionInput(id).extend({ file }),
    body: [MULTIPART],
    answers: UPLOADED,
  },
  {
    method: 'get',
    path: '/documents/:id/download',
    name: 'download',
    summary: 'Download a document',
    input: oneVersion,
    headers: RANGE_HEADERS,
    answers: DOWNLOAD,
  },
  {
    method: 'get',
    path: '/documents/:id/preview',
    name: 'preview',
    summary: 'Show a page of an item',
    input: onePage,
    answers: RENDITION,
  },
  {
    method: 'get',
    path: '/documents/:id/thumbnail',
    name: 'thumbnail',
    summary: 'Show a thumbnail',
    input: onePage,
    answers: RENDITION,
  },
  {
    method: 'get',
    path: '/documents/:id/print',
    name: 'print',
    summary: 'Render an item for printing',
    input: onePage,
    answers: RENDITION,
  },
  {
    method: 'get',
    path: '/documents/:id/attachments/:name',
    name: 'attachment',
    summary: 'Show a picture of a note',
    input: oneAttachment,
    answers: RENDITION,
  },
  {
    method: 'get',
    path: '/documents/:id/zip',
    name: 'zip',
    summary: 'Download a subtree',
    input: oneNode,
    answers: { 200: bytes('A ZIP', 'application/zip') },
  },
  {
    method: 'get',
    path: '/audit/export',
    name: 'exportAudit',
    summary: 'Export the audit log',
    input: exportInput,
    answers: { 200: bytes('The entries', 'text/csv', 'application/x-ndjson') },
  },
  {
    ...BY_LINK,
    method: 'get',
    path: '/links/:token',
    name: 'showLink',
    summary: 'Open a share link',
    input: linkQuery,
    headers: LINK_PASSWORD,
    answers: { 200: PAGE },
  },
  {
    ...BY_LINK,
    method: 'get',
    path: '/links/:token/download',
    name: 'downloadByLink',
    summary: 'Download through a share link',
    input: (id) => linkQuery(id).pick({ item: true }),
    headers: { ...LINK_PASSWORD, ...RANGE_HEADERS },
    answers: DOWNLOAD,
  },
  { ...UNLOCKING, path: '/links/:token', name: 'unlockLink' },
  { ...UNLOCKING, path: '/links/:token/download', name: 'unlockDownload' },
]

const categories = (description: string) => z.array(text(100)).describe(description).optional()

export const NOTIFICATION_ROUTES: Route[] = [
  {
    method: 'get',
    path: '/open/:token',
    name: 'trackOpen',
    summary: 'Count the opening of an email',
    security: [],
    answers: { 200: bytes('A transparent pixel', 'image/gif') },
  },
  {
    method: 'get',
    path: '/click/:token',
    name: 'trackClick',
    summary: 'Count a click, and follow the link',
    security: [],
    answers: {
      302: {
        description: 'A redirect',
        headers: { Location: header('The address in the message') },
      },
    },
  },
  {
    ...BY_LINK,
    method: 'get',
    path: '/unsubscribe/:token',
    name: 'showSubscription',
    summary: "Show a recipient's choices",
    answers: { 200: PAGE },
  },
  {
    ...BY_LINK,
    method: 'post',
    path: '/unsubscribe/:token',
    name: 'unsubscribe',
    summary: 'Unsubscribe with one click, or save choices',
    input: () =>
      z.object({
        shown: categories(
          'The categories to change. Without any, it unsubscribes from that of the message.',
        ),
        on: categories('Those of them to receive'),
      }),
    body: [FORM],
    answers: { 200: PAGE },
  },
  {
    method: 'post',
    path: '/bounces',
    name: 'reportBounce',
    summary: 'Report a bounce or a complaint',
    security: [{ bounceSignature: [] }],
    input: () => bounceReport,
    body: [JSON_TYPE],
    answers: {
      200: json(
        'Whether the address is now suppressed',
        enveloped({ type: 'object', properties: { suppressed: { type: 'boolean' } } }),
      ),
    },
  },
]

/** Under the users collection. The two routes of a sign-in are for browsers, and not for programs. */
export const USER_ROUTES: Route[] = [
  {
    method: 'delete',
    path: OIDC_PATHS.unlink,
    name: 'unlinkOidc',
    summary: 'Part an account from its identities at the sign-in provider',
    input: oneUser,
    answers: {
      200: json('How many links were removed', {
        type: 'object',
        properties: { unlinked: { type: 'integer' } },
      }),
    },
  },
]
