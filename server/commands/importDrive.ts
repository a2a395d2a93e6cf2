import { importFolder } from 'payload-plugin-chancery'

import { type Command, interruptibly, progressLine, readArguments } from './context.ts'

export const importDrive: Command = async (context) => {
  const { folder, values } = readArguments(context.args, {
    to: { type: 'string' },
    owner: { type: 'string' },
    name: { type: 'string' },
    encoding: { type: 'string' },
    inherit: { type: 'boolean' },
    moved: { type: 'boolean' },
  })
  if (!folder) throw new Error('Name the folder: npm run import -- <folder>')
  const { to, ...options } = values
  const { DATA_DIR, BACKUP_DIR } = context.settings
  const payload = await context.start()
  const { root, folders, added, updated, unchanged, leftOut } = await interruptibly(
    context,
    (signal) =>
      importFolder(payload, {
        ...options,
        folder,
        ...(to?.startsWith('/') ? { path: to } : { parent: to }),
        exclude: [DATA_DIR, BACKUP_DIR],
        signal,
        onProgress: progressLine('Imported'),
        onLeftOut: ({ path, reason }) =>
          console.error(`Left out ${JSON.stringify(path)}: ${reason}`),
      }),
  )
  console.log(
    `New folders: ${folders}. New files: ${added}. New versions: ${updated}. Unchanged: ${unchanged}. Left out: ${leftOut.length}.`,
  )
  console.log(`It is all in ${JSON.stringify(root.name)}, item ${root.id}.`)
  return leftOut.some(({ kind }) => kind === 'refused' || kind === 'unreadable') ? 1 : 0
}
