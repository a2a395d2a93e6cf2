// What one busy person does. Each story stops at a step that is not acknowledged, and stays valid
// whether or not that step happened.
import { sha256 } from '../tests/support/files.js'
import { request } from './request.js'
import { writesTo } from './writes.js'

export const KINDS_OF_WRITE = [
  'cabinet',
  'folder',
  'upload',
  'version',
  'note',
  'note edit',
  'move',
  'cut',
  'visibility',
  'grant',
  'revocation',
  'request',
  'approval',
  'trash',
  'restore',
]

/** Large enough to cross the network and reach the disk in several pieces. */
const LARGE_LINES = 600

const inLetters = (number) =>
  String(number)
    .padStart(6, '0')
    .replaceAll(/\d/g, (digit) => 'bcdfghjklm'[digit])

/** Gives the stories, once it has made something for each of them to work on. */
export async function storiesFor(drill, lane, random) {
  const { journal, campaigns } = drill
  const writes = writesTo(drill)
  const [places, documents, notes] = [[], [], []]
  const keep = (list, node) => node && list.push(node)
  let count = 0
  const newName = (ending = '') => `Item ${lane}-${++count}${ending}`

  function newText(lines = random.below(5)) {
    const word = `zq${inLetters(journal.texts.size)}`
    const filler = Array.from({ length: lines }, (_, line) => `${line} ${'-'.repeat(200)}\n`)
    const text = `The word is ${word}.\n${filler.join('')}The end.`
    journal.texts.set(sha256(text), word)
    return text
  }
  const newFile = () => newText(random.chance(50) ? LARGE_LINES : undefined)
  const anywhere = () => random.pick(places)
  const anyFolder = () => random.pick(places.slice(1))

  async function moveInto(node, targets) {
    const elsewhere = targets.filter(({ id }) => !node.may.parent_id.includes(id))
    if (elsewhere.length > 0) await writes.change('move', node, 'parent', random.pick(elsewhere).id)
  }

  const stories = {
    folder: async () => keep(places, await writes.create('folder', newName(), anywhere())),
    upload: async () =>
      keep(documents, await writes.upload(newName('.txt'), anywhere(), newFile())),
    note: async () => keep(notes, await writes.create('note', newName(), anywhere(), newText())),
    version: () => writes.addFileVersion(random.pick(documents), newFile()),
    editNote: () => writes.editNote(random.pick(notes), newText()),
    moveDocument: () => moveInto(random.pick(documents), places),
    moveFolder() {
      // Only ever into an older folder, so that no move can make a cycle.
      const folder = anyFolder()
      return moveInto(folder, places.slice(0, places.indexOf(folder)))
    },
    cut: () => writes.change('cut', anyFolder(), 'inheritPermissions', random.chance(40)),
    publish() {
      const visibility = random.pick(['public', 'public', 'private', 'inherit'])
      return writes.change('visibility', anyFolder(), 'visibility', visibility)
    },
    grant: () => writes.grant(anywhere(), campaigns.people[++count % campaigns.people.length]),
    async revoke() {
      const node = anywhere()
      const grant = await writes.grant(node, campaigns.people[++count % campaigns.people.length])
      if (grant) await writes.revoke(node, grant)
    },
    async requestAccess() {
      const cabinet = await writes.create('cabinet', newName())
      const asked = cabinet && (await writes.ask(cabinet))
      if (asked) await writes.approve(cabinet, asked)
    },
    async trash() {
      const folder = await writes.create('folder', newName(), anywhere())
      const document = folder && (await writes.upload(newName('.txt'), folder, newFile()))
      const isTrashed = document && (await writes.shift('trash', folder, [document]))
      if (isTrashed && random.chance(60)) await writes.shift('restore', folder, [document])
    },
    download: () =>
      request(drill, {
        kind: 'download',
        method: 'GET',
        path: `/dms/documents/${random.pick(documents).id}/download`,
        accepts: ({ checksum }) => journal.texts.has(checksum),
      }),
  }

  keep(places, await writes.create('cabinet', newName()))
  for (const name of ['folder', 'upload', 'note']) await stories[name]()
  const { download, ...changes } = stories
  // A fault that holds up the audit log waits for a write, so one person must do nothing else.
  const reads = lane === 0 ? [] : [download, download, download]
  return [...Object.values(changes), stories.upload, stories.folder, ...reads]
}
