/** A file, and the folders in which it lay below what was chosen, outermost first. */
export type ChosenFile = { file: File; folders: string[] }

export const fromPicker = (files: FileList | null): ChosenFile[] =>
  [...(files ?? [])].map((file) => ({
    file,
    folders: file.webkitRelativePath.split('/').slice(0, -1),
  }))

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory
const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader()
  const children: FileSystemEntry[] = []
  // A reader gives about a hundred at a time, and then an empty list.
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle))
    if (more.length === 0) return children.sort((a, b) => a.name.localeCompare(b.name))
    children.push(...more)
  }
}

async function filesIn(entry: FileSystemEntry, folders: string[]): Promise<ChosenFile[]> {
  if (isFile(entry)) {
    return [{ file: await new Promise<File>((...settle) => entry.file(...settle)), folders }]
  }
  const children = isFolder(entry) ? await childrenOf(entry) : []
  const below = children.map((child) => filesIn(child, [...folders, entry.name]))
  return (await Promise.all(below)).flat()
}

/** Call it during the drop: the browser empties `items` as soon as the event is over. */
export async function fromDrop({ items }: DataTransfer): Promise<ChosenFile[]> {
  const dropped = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry()
    if (entry && isFolder(entry)) return filesIn(entry, [])
    const file = item.getAsFile()
    return file ? [{ file, folders: [] }] : []
  })
  return (await Promise.all(dropped)).flat()
}
