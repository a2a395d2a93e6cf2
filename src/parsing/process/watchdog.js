// @ts-check
// A thread of the child, so it runs while a parser blocks the main one. It is JavaScript because
// Node 20 gives threads no TypeScript loader.
import { writeSync } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'

const BUSY_INTERVAL_MS = 10
const IDLE_INTERVAL_MS = 1000
const capBytes = Number(process.argv[2]) * 1024 * 1024
const parentId = Number(process.argv[3])
/** Holds 1 while a task runs. */
const busy = new Int32Array(/** @type {SharedArrayBuffer} */ (workerData))

const die = () => process.kill(process.pid, 'SIGKILL')

function check() {
  if (process.ppid !== parentId) die()
  // The resident size counts native, WebAssembly and ArrayBuffer memory too.
  if (process.memoryUsage.rss() <= capBytes) return
  try {
    writeSync(2, 'out of memory\n')
  } finally {
    die()
  }
}

parentPort?.postMessage('watching')
for (;;) {
  // The start of a task ends a long wait at once.
  const state = Atomics.load(busy, 0)
  Atomics.wait(busy, 0, state, state ? BUSY_INTERVAL_MS : IDLE_INTERVAL_MS)
  check()
}
