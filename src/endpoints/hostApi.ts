import type { Readable } from 'node:stream'

import { createLocalReq, type Payload, type PayloadRequest, type TypedUser } from 'payload'
import { z } from 'zod'

import { abilitiesOn } from '../access/abilities.ts'
import { accountNames } from '../access/accountNames.ts'
import type { Action } from '../core/actions/defineAction.ts'
import { location, oneNode, oneVersion } from '../core/actions/inputs.ts'
import { idOf, parseId } from '../core/ids.ts'
import { type IdSchemaFor, parse, schemaFor, wholeNumber } from '../core/input.ts'
import { mapValues } from '../core/objects.ts'
import { isOn, requireOn } from '../core/parts.ts'
import { type Part, settingsOf, slugsOf } from '../core/settings.ts'
import type { FileFacts, Id, Ref, Uploaded } from '../core/types.ts'
import type { Ability } from '../core/vocabulary.ts'
import { withRequestLimits } from '../core/waitLimits.ts'
import type { ByteRange } from '../documents/files/cloud.ts'
import { outsideFile, prepareDownload } from '../documents/files/download.ts'
import { discard, receiveBytes, type ReceivedBytes } from '../documents/files/receiveBytes.ts'
import { uploadDocument } from '../documents/files/upload.ts'
import { addVersion } from '../documents/versions/newVersion.ts'
import { exportEvidence } from '../evidence/exportEvidence.ts'
import { type Receipt, sendCampaign } from '../notifications/campaigns/sendCampaign.ts'
import { checkCampaignFields } from '../notifications/campaigns/unknownFields.ts'
import { callAction, parseMemberInput, withWarnings } from './actions/callAction.ts'
import { DMS_ACTIONS, NOTIFICATION_ACTIONS } from './actions/registry.ts'
import type { InputOf, ResultOf } from './actions/types.ts'
import { newVersionInput } from './files/upload.ts'

/**
 * On whose behalf a function runs. With a request, it joins that request's transaction and its
 * conditions count. With a user or a user's id, no condition holds.
 */
export type Caller = PayloadRequest | { id: Id; collection?: string } | Id | null | undefined

/** An input may be left out if none of its fields is required. */
type Optional<Input> = Partial<Input> extends Input ? [input?: Input] : [input: Input]

type FunctionsOf<Actions extends Record<string, Action>> = {
  [Name in keyof Actions]: (
    caller: Caller,
    ...input: Optional<InputOf<Actions[Name]>>
  ) => Promise<ResultOf<Actions[Name]>>
}

/** A campaign, with the fields of `POST /api/notifications`. */
export type NotifyInput = InputOf<typeof NOTIFICATION_ACTIONS.send>

type FileContent = { fileName: string; content: Uint8Array | AsyncIterable<Uint8Array> }

export type UploadInput = FileContent & {
  /** The container. Give this or `path`. */
  parent?: Ref
  /** The same, as a path such as `/Finance/2026`. */
  path?: string
  /** Any fields of a node. */
  metadata?: Record<string, unknown>
}

/** A function for each route, which takes the caller and then the route's input. */
export type Chancery = FunctionsOf<typeof DMS_ACTIONS> & {
  /** The functions of the routes under `/notifications`. */
  notifications: FunctionsOf<typeof NOTIFICATION_ACTIONS>
  /** Sends a campaign on the site's own authority. With `req` it joins that transaction. */
  notify: (notification: NotifyInput, options?: { req?: PayloadRequest }) => Promise<Receipt>
  /** False for a node that does not exist, for anyone but an active member, and with documents off. */
  can: (caller: Caller, ability: Ability, node: Ref) => Promise<boolean>
  /** Makes a document. The content is streamed, typed and scanned as in `POST /upload`. */
  upload: (caller: Caller, input: UploadInput) => Promise<Uploaded>
  /** Gives a document a new file, as `POST /documents/:id/versions` does. */
  addVersion: (
    caller: Caller,
    input: FileContent & z.input<ReturnType<typeof newVersionInput>>,
  ) => Promise<Uploaded>
  /** The ZIP of `GET /documents/:id/evidence`. */
  evidence: (caller: Caller, input: { id: Ref }) => Promise<{ fileName: string; content: Readable }>
  /** The bytes of a version, by default the current one. Read or destroy `content`, which holds a file open. */
  download: (
    caller: Caller,
    input: { id: Ref; version?: number; range?: ByteRange },
  ) => Promise<FileFacts & { version: number; content: Readable }>
}

const offset = wholeNumber(0, Number.MAX_SAFE_INTEGER)
const byteRange = z
  .object({ start: offset, end: offset })
  .refine(({ start, end }) => start <= end, 'must not end before it starts')
const downloadInput = (id: IdSchemaFor) => oneVersion(id).extend({ range: byteRange.optional() })

async function requestOf(payload: Payload, caller: Caller): Promise<PayloadRequest> {
  if (caller == null) return createLocalReq({}, payload)
  if (typeof caller === 'object' && 'payload' in caller) return caller
  const user = typeof caller === 'object' ? caller : { id: caller }
  const collection = user.collection ?? slugsOf(payload).users
  const isNameless = collection === slugsOf(payload).users && !('email' in user)
  const names = isNameless ? await accountNames(payload, user.id) : undefined
  return createLocalReq({ user: { ...names, ...user, collection } as TypedUser }, payload)
}

async function withBytes<T>(
  req: PayloadRequest,
  content: FileContent['content'],
  use: (bytes: ReceivedBytes) => Promise<T>,
) {
  const bytes = await receiveBytes(
    req.payload,
    Symbol.asyncIterator in content ? content : [content],
  )
  return withRequestLimits(req, () => use(bytes)).finally(() => discard(bytes))
}

function functionsOf<Actions extends Record<string, Action>>(
  payload: Payload,
  half: Part,
  actions: Actions,
) {
  const functions = mapValues<Record<string, Action>, unknown>(
    actions,
    (action) =>
      async (caller: Caller, input: unknown = {}) => {
        requireOn(payload, action.part ?? half)
        return callAction(action, await requestOf(payload, caller), input)
      },
  )
  return functions as FunctionsOf<Actions>
}

/** Chancery's actions for host code. Each but `notify` checks the caller's rights. */
export function getChancery(payload: Payload): Chancery {
  return {
    ...functionsOf(payload, 'documents', DMS_ACTIONS),
    notifications: functionsOf(payload, 'notifications', NOTIFICATION_ACTIONS),

    async notify(notification, { req } = {}) {
      requireOn(payload, 'notifications')
      const { idempotencyKey, ...submission } = parse(
        schemaFor(payload, NOTIFICATION_ACTIONS.send.input),
        notification,
      )
      const warnings = checkCampaignFields(payload, notification)
      const receipt = await sendCampaign(await requestOf(payload, req), submission, {
        idempotencyKey,
        isTrusted: true,
      })
      return withWarnings(warnings, receipt)
    },

    async can(caller, ability, node) {
      if (!isOn(settingsOf(payload), 'documents')) return false
      const id = parseId(payload, slugsOf(payload).nodes, idOf(node))
      return (await abilitiesOn(await requestOf(payload, caller), id))[ability]
    },

    async upload(caller, { fileName, content, metadata, ...where }) {
      requireOn(payload, 'documents')
      const req = await requestOf(payload, caller)
      const target = await parseMemberInput(req, location, where)
      return withBytes(req, content, (bytes) =>
        uploadDocument(req, { ...target, fileName, bytes, metadata }),
      )
    },

    async addVersion(caller, { fileName, content, ...given }) {
      requireOn(payload, 'documents')
      const req = await requestOf(payload, caller)
      const terms = await parseMemberInput(req, newVersionInput, given)
      return withBytes(req, content, (bytes) => addVersion(req, { ...terms, fileName, bytes }))
    },

    async evidence(caller, input) {
      requireOn(payload, 'documents')
      const req = await requestOf(payload, caller)
      return exportEvidence(req, await parseMemberInput(req, oneNode, input))
    },

    async download(caller, input) {
      requireOn(payload, 'documents')
      const req = await requestOf(payload, caller)
      const { range, ...wanted } = await parseMemberInput(req, downloadInput, input)
      const { open, ...file } = await prepareDownload(req, wanted)
      if (range && range.start >= file.fileSize) throw outsideFile(file.fileSize)
      return { ...file, content: await open(range) }
    },
  }
}
