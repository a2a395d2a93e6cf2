// @ts-check
// A thread of the child, so it runs while a parser blocks the main one. It is JavaScript because
// Node 20 gives threads no TypeScript loader.
import { writeSync } from 'node:fs'
import { parentPort } from 'node:worker_threads'

const INTERVAL_MS = 10
const capBytes = Number(process.argv[2]) * 1024 * 1024
const parentId = Number(process.argv[3])

const die = () => process.kill(process.pid, 'SIGKILL')

setInterval(() => {
  if (process.ppid !== parentId) die()
  // The resident size counts native, WebAssembly and ArrayBuffer memory too.
  if (process.memoryUsage.rss() <= capBytes) return
  try {
    writeSync(2, 'out of memory\n')
  } finally {
    die()
  }
}, INTERVAL_MS)

parentPort?.postMessage('watching')
