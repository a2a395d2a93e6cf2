import { parse } from 'csv-parse/sync'

import { ok } from './client.js'

export const at = (node, route = '') => `/dms/documents/${node.id}${route && `/${route}`}`

export const askReaders = (person, node, data) =>
  person.post(at(node, 'acknowledgement-requests'), data)

/** Opens the current version, and confirms it. */
export async function readAndConfirm(person, node) {
  const { version } = ok(await person.get(at(node))).doc
  return ok(await person.post(at(node, 'acknowledge'), { version }))
}

export const progressOf = async (person, node, query) =>
  ok(await person.get(at(node, 'acknowledgements'), query))

export const rowsOf = (csv) => parse(csv, { bom: true, columns: true })
