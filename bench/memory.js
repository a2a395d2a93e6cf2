// Reads /proc, so it needs Linux.
import fs from 'node:fs'

const SAMPLE_MS = 20

function residentMb({ pid: npm }) {
  const [node] = fs.readFileSync(`/proc/${npm}/task/${npm}/children`, 'utf8').split(' ')
  return Number(/VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${node}/status`, 'utf8'))[1]) / 1024
}

/** The host's resident memory before `action`, and its highest during it. */
export async function memoryDuring(host, action) {
  const before = residentMb(host)
  let peak = before
  const sample = () => (peak = Math.max(peak, residentMb(host)))
  const sampler = setInterval(sample, SAMPLE_MS)
  await action().finally(() => clearInterval(sampler))
  return { before: Math.round(before), peak: Math.round(sample()) }
}
