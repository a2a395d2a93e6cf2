import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'

import yauzl from 'yauzl'

/** A ZIP's entries, as text by name. */
export async function unzip(bytes) {
  const zip = await promisify(yauzl.fromBuffer)(bytes, { lazyEntries: true })
  const entries = {}
  await new Promise((resolve, reject) => {
    zip.on('end', resolve).on('error', reject)
    zip.on('entry', (entry) =>
      promisify(zip.openReadStream.bind(zip))(entry)
        .then(buffer)
        .then((content) => {
          entries[entry.fileName] = content.toString()
          zip.readEntry()
        }, reject),
    )
    zip.readEntry()
  })
  return entries
}
