// Commands that do one job on the site's data, and end. Each gives its exit code.
import type { Payload } from 'payload'
import { checkFiles, reindex } from 'payload-plugin-chancery'

const REPORT_EVERY_MS = 1000

function progressLine(verb: string) {
  let reportedAt = 0
  return ({ done, total }: { done: number; total: number }) => {
    if (done < total && Date.now() - reportedAt < REPORT_EVERY_MS) return
    reportedAt = Date.now()
    console.log(`${verb} ${done} of ${total}`)
  }
}

export const COMMANDS = {
  async reindex(payload: Payload): Promise<number> {
    const { waiting } = await reindex(payload, { onProgress: progressLine('Indexed') })
    if (waiting > 0)
      console.log(`${waiting} are with another worker, or wait for the scanner or the file store.`)
    return 0
  },
  async 'check-files'(payload: Payload): Promise<number> {
    const { checked, faults } = await checkFiles(payload, { onProgress: progressLine('Checked') })
    for (const { node, version, fileName, storageName, problem } of faults) {
      console.error(
        `Item ${node}, version ${version}, ${JSON.stringify(fileName)}, stored as ${storageName}: ${problem}`,
      )
    }
    console.log(`${checked - faults.length} files are intact, and ${faults.length} are not.`)
    return faults.length > 0 ? 1 : 0
  },
}
