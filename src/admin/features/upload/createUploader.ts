import { messageOf } from '../../../core/messageOf.ts'
import type { Id, Uploaded } from '../../../core/types.ts'
import type { Rest } from '../../api/index.ts'
import type { Text } from '../../ui/index.ts'
import { tagsIn } from '../nodes/index.ts'
import type { AccessApi } from '../sharing/index.ts'
import { postFile, type Transfer } from './postFile.ts'
import type { Entry, Shared } from './types.ts'

type Services = { rest: Rest; access: AccessApi; text: Text }

/** A step that has worked is never repeated. One that failed is tried again when next asked for. */
function createOnce<Result>() {
  const steps = new Map<string, Promise<Result>>()
  return (identity: unknown, run: () => Promise<Result>) => {
    const key = JSON.stringify(identity)
    const forget = (error: unknown) => {
      steps.delete(key)
      throw error
    }
    const step = steps.get(key) ?? run().catch(forget)
    steps.set(key, step)
    return step
  }
}

/**
 * Files the entries of one batch. The batch's visibility and grants go on the outermost items, and
 * what lies inside inherits them. Visibility is part of the write that makes an item, and folders are
 * always new ones, so nothing is ever open to more people than was asked.
 */
export function createUploader({ rest, access, text }: Services, root: Id, shared: Shared) {
  const folderOnce = createOnce<Id>()
  const uploadOnce = createOnce<Uploaded>()
  const grantOnce = createOnce<unknown>()
  const outermost = { visibility: shared.visibility, inheritPermissions: shared.inheritPermissions }

  async function folderAt(path: string[]): Promise<Id> {
    if (path.length === 0) return root
    return folderOnce(path, async () => {
      const parent = await folderAt(path.slice(0, -1))
      const folder = {
        kind: 'folder',
        name: path.at(-1),
        parent,
        ...(parent === root && outermost),
      }
      return (await rest.send<{ doc: { id: Id } }>('POST', rest.collection('nodes'), folder)).doc.id
    })
  }

  const metadataOf = ({ name, file, folders, own }: Entry) => ({
    name: name.trim() || file.name,
    description: own.description.trim() || shared.description.trim() || null,
    category: own.category.trim() || shared.category.trim() || null,
    tags: tagsIn(`${shared.tags},${own.tags}`),
    ...(folders.length === 0 && outermost),
    ...(own.visibility !== 'inherit' && { visibility: own.visibility }),
  })

  async function upload(entry: Entry, transfer: Transfer) {
    const form = new FormData()
    // With the parent first, the server can refuse before it has received the bytes.
    form.append('parent', String(await folderAt(entry.folders)))
    form.append('metadata', JSON.stringify(metadataOf(entry)))
    form.append('file', entry.file, entry.file.name)
    return postFile(text, rest.dms(['upload']), form, transfer)
  }

  async function share(node: Id) {
    for (const subject of shared.subjects) {
      await grantOnce([node, subject], () => access.grant(node, subject, shared.terms))
    }
  }

  return async (entry: Entry, transfer: Transfer): Promise<Uploaded> => {
    const uploaded = await uploadOnce(entry.key, () => upload(entry, transfer))
    const top = entry.folders.slice(0, 1)
    await share(top.length > 0 ? await folderAt(top) : uploaded.doc.id).catch((error) => {
      throw new Error(text('uploadNotShared', { reason: messageOf(error) }))
    })
    return uploaded
  }
}

export type Uploader = ReturnType<typeof createUploader>
