// Names for files that leave the site, in a ZIP or by themselves.
const MAX_NAME_BYTES = 240

export function splitName(name: string): [stem: string, extension: string] {
  const [extension = ''] = /(?<=.)\.\w{1,20}$/.exec(name) ?? []
  return [name.slice(0, name.length - extension.length), extension]
}

/** A name that every system can unpack, and that cannot leave its folder. */
export function safeName(name: string): string {
  const plain = name
    .replaceAll(/[\p{Cc}/\\:*?"<>|]/gu, '_')
    .replace(/[. ]$/, '_')
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, '_')
  const [stem, extension] = splitName(plain)
  const { read } = new TextEncoder().encodeInto(
    stem,
    new Uint8Array(MAX_NAME_BYTES - Buffer.byteLength(extension)),
  )
  return stem.slice(0, read) + extension
}

/** Siblings may share a name, and some systems ignore case. */
export function uniqueNamer() {
  const [taken, tries] = [new Set<string>(), new Map<string, number>()]
  return (folder: string, name: string): string => {
    const [stem, ext] = splitName(safeName(name))
    const wanted = `${folder}${stem}${ext}`.toLowerCase()
    for (let number = tries.get(wanted) ?? 1; ; number++) {
      const entry = `${folder}${stem}${number > 1 ? ` (${number})` : ''}${ext}`
      if (taken.has(entry.toLowerCase())) continue
      taken.add(entry.toLowerCase())
      tries.set(wanted, number)
      return entry
    }
  }
}

/** A document that was renamed without an extension keeps its file's, so that it still opens. */
export function withExtension(name: string, extension: string): string {
  return name.toLowerCase().endsWith(extension.toLowerCase()) ? name : name + extension
}
