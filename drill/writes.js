// Each write that the load makes, and what it leaves in the journal. One that is not acknowledged
// gives undefined, and may or may not have happened.
import { sha256 } from '../tests/support/files.js'
import { request } from './request.js'

const COLUMNS = {
  parent: 'parent_id',
  inheritPermissions: 'inherit_permissions',
  visibility: 'visibility',
}

function formWith(text, name, fields) {
  const form = new FormData()
  for (const [field, value] of Object.entries(fields)) form.set(field, value)
  form.set('file', new Blob([text]), name)
  return form
}

export function writesTo(drill) {
  const { site, journal } = drill

  async function write(kind, action, node, call) {
    const doc = (await request(drill, { kind, ...call }))?.doc
    if (doc) journal.entries.push({ action, node: node?.id ?? doc.id })
    return doc
  }

  function noteNode(doc, { name, parent }, text) {
    if (!doc) return undefined
    const may = {
      parent_id: [parent ?? null],
      inherit_permissions: [true],
      visibility: [doc.visibility],
      is_trashed: [false],
    }
    const versions = new Map(text && [[1, sha256(text)]])
    journal.nodes.set(doc.id, { id: doc.id, name, may, versions })
    return journal.nodes.get(doc.id)
  }

  function noteValue({ may }, column, value, doc) {
    may[column] = doc ? [value] : [...may[column], value]
    return doc
  }

  const patch = ({ id }, body) => ({ method: 'PATCH', path: `/nodes/${id}?depth=0`, body })

  async function addVersion(kind, action, node, text, call) {
    const doc = await write(kind, action, node, call)
    if (doc) node.versions.set(doc.version, sha256(text))
  }

  return {
    async create(kind, name, parent, content) {
      const body = { kind, name, parent: parent?.id, content }
      const call = { path: '/nodes?depth=0', body }
      return noteNode(await write(kind, 'node.create', null, call), body, content)
    },
    async upload(name, { id: parent }, text) {
      const call = { path: '/dms/upload', body: formWith(text, name, { parent }) }
      return noteNode(await write('upload', 'node.upload', null, call), { name, parent }, text)
    },
    addFileVersion: (node, text) =>
      addVersion('version', 'node.upload', node, text, {
        path: `/dms/documents/${node.id}/versions`,
        body: formWith(text, node.name, {}),
      }),
    editNote: (node, content) =>
      addVersion('note edit', 'node.update', node, content, patch(node, { content })),
    async change(kind, node, field, value) {
      const action = field === 'parent' ? 'node.move' : 'node.update'
      const doc = await write(kind, action, node, patch(node, { [field]: value }))
      return noteValue(node, COLUMNS[field], value, doc)
    },
    /** `verb` is `trash` or `restore`. */
    async shift(verb, folder, contents) {
      const path = `/dms/documents/${folder.id}/${verb}`
      const doc = await write(verb, `node.${verb}`, folder, { path })
      for (const node of [folder, ...contents]) noteValue(node, 'is_trashed', verb === 'trash', doc)
      return doc
    },
    async grant(node, person) {
      const terms = { node: node.id, user: person.id }
      const call = { path: '/access-permissions?depth=0', body: { ...terms, level: 'view' } }
      const doc = await write('grant', 'permission.grant', node, call)
      if (doc) journal.grants.set(doc.id, { ...terms, isRevoked: false })
      return doc
    },
    async revoke(node, { id }) {
      const call = { method: 'DELETE', path: `/access-permissions/${id}?depth=0` }
      const doc = await write('revocation', 'permission.revoke', node, call)
      journal.grants.get(id).isRevoked = doc && true
    },
    async ask(node) {
      const doc = await write('request', 'request.create', node, {
        token: site.asker.token,
        path: '/dms/access-request',
        body: { documentId: node.id, justification: 'For the audit' },
      })
      if (doc) journal.requests.set(doc.id, { node: node.id, statuses: ['pending'] })
      return doc
    },
    async approve(node, { id }) {
      const path = `/dms/access-request/${id}/approve`
      const doc = await write('approval', 'request.approve', node, { path })
      journal.requests.get(id).statuses = doc ? ['approved'] : ['pending', 'approved']
    },
  }
}
