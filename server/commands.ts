// Commands that do one job on the site's data, and end. Each gives its exit code.
import { checkFiles, reindex } from 'payload-plugin-chancery'

import { backup } from './commands/backup.ts'
import { type Command, type CommandContext, progressLine } from './commands/context.ts'
import { importDrive } from './commands/importDrive.ts'
import { restore } from './commands/restore.ts'

const COMMANDS = {
  backup,
  restore,
  import: importDrive,
  async reindex({ start }) {
    const { waiting } = await reindex(await start(), { onProgress: progressLine('Indexed') })
    if (waiting > 0)
      console.log(`${waiting} are with another worker, or wait for the scanner or the file store.`)
    return 0
  },
  async 'check-files'({ start }) {
    const { checked, faults } = await checkFiles(await start(), {
      onProgress: progressLine('Checked'),
    })
    for (const { node, version, fileName, storageName, problem } of faults) {
      console.error(
        `Item ${node}, version ${version}, ${JSON.stringify(fileName)}, stored as ${storageName}: ${problem}`,
      )
    }
    console.log(`${checked - faults.length} files are intact, and ${faults.length} are not.`)
    return faults.length > 0 ? 1 : 0
  },
} satisfies Record<string, Command>

export type CommandName = keyof typeof COMMANDS

export const run = (name: CommandName, context: CommandContext): Promise<number> =>
  COMMANDS[name](context).catch((error: unknown) => {
    console.error(`"${name}" failed. ${error instanceof Error ? error.message : String(error)}`)
    return 1
  })
