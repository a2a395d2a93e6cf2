import type { PayloadRequest } from 'payload'

import { requireAbility } from '../../access/nodeAccess.ts'
import { requireMember } from '../../access/refusals.ts'
import { invalid } from '../../core/errors.ts'
import type { Id, NodeDoc, Uploaded } from '../../core/types.ts'
import { requireFile } from '../files/download.ts'
import { insertFile, type NewFile } from '../files/fileRows.ts'
import {
  commitFiles,
  duplicateFile,
  type IncomingFile,
  validateAndStoreFile,
} from '../files/intake.ts'
import { withDuplicates } from '../files/upload.ts'
import { keepingDraft } from '../tree/keptDrafts.ts'
import { changeNode } from '../tree/readNodes.ts'
import { noteContent } from './history.ts'

export type VersionOptions = {
  note?: string | null | undefined
  minor?: boolean | null | undefined
  baseRevision?: number | null | undefined
}

const fieldsFor = ({ note, minor, baseRevision }: VersionOptions) => ({
  versionNote: note,
  minor: minor ?? false,
  baseRevision,
})

/** Asked early, it refuses a file before it is received. */
export async function requireVersionable(req: PayloadRequest, id: Id): Promise<void> {
  const { kind, name } = await requireAbility(req, id, 'edit', 'add a version')
  if (kind !== 'document')
    throw invalid(`"${name}" is a ${kind}, and only a document takes a file.`)
}

async function attach(
  req: PayloadRequest,
  id: Id,
  stored: NewFile,
  terms: VersionOptions,
): Promise<NodeDoc> {
  const member = await requireMember(req)
  return commitFiles(req, [stored], async () =>
    changeNode(req, id, { ...fieldsFor(terms), file: await insertFile(req, stored, member.id) }),
  )
}

export async function addVersion(
  req: PayloadRequest,
  { id, ...version }: { id: Id } & IncomingFile & VersionOptions,
): Promise<Uploaded> {
  await requireVersionable(req, id)
  return withDuplicates(
    req,
    await attach(req, id, await validateAndStoreFile(req, version), version),
  )
}

/** History only grows: the old content comes back as a new version. */
export async function restoreVersion(
  req: PayloadRequest,
  { id, version, ...terms }: { id: Id; version: number } & VersionOptions,
) {
  const node = await requireAbility(req, id, 'edit', 'restore a version')
  const restoring = { ...terms, note: terms.note ?? `Restored version ${version}` }
  if (node.kind === 'note') {
    const { content } = await noteContent(req, node, version)
    const restore = () => changeNode(req, id, { ...fieldsFor(restoring), content })
    return { doc: await keepingDraft(req, id, restore) }
  }
  return {
    doc: await attach(
      req,
      id,
      await duplicateFile(req.payload, await requireFile(req, node, version)),
      restoring,
    ),
  }
}
