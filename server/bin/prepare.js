// Runs before anything is installed, so it uses only Node.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

export const ROOT = path.resolve(import.meta.dirname, '../..')

export const COMPILED = path.join(ROOT, '.host')

const LOCK = path.join(ROOT, '.prepare.lock')
const BUILD_INPUTS = [
  'package-lock.json',
  'next.config.js',
  'payload.config.ts',
  'tsconfig.json',
  'app',
  'server',
  'src',
]

function fingerprint(inputs) {
  const hash = createHash('sha256')
  const add = (name) => {
    const file = path.join(ROOT, name)
    if (!fs.statSync(file).isDirectory()) hash.update(name).update(fs.readFileSync(file))
    else for (const child of fs.readdirSync(file).sort()) add(path.join(name, child))
  }
  inputs.forEach(add)
  return hash.digest('hex')
}

/** Undefined if there is no such file. Locks, and the files of a process, can go at any moment. */
export function readIfThere(file) {
  try {
    return fs.readFileSync(file, 'utf8')
  } catch (error) {
    if (error.code !== 'ENOENT' && error.code !== 'ESRCH') throw error
  }
}

/** False for a process that has ended, also if nobody has collected it yet. */
export function isRunning(pid) {
  if (fs.existsSync('/proc/self'))
    return /^State:\s+[^ZX\s]/m.test(readIfThere(`/proc/${pid}/status`) ?? '')
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return error.code === 'EPERM'
  }
}

/** Two servers may start from one checkout at the same moment. False once the other has done the work. */
async function takeLock(isNeeded) {
  while (isNeeded()) {
    try {
      fs.writeFileSync(LOCK, String(process.pid), { flag: 'wx' })
      return true
    } catch (error) {
      if (error.code !== 'EEXIST') throw error
      await sleep(250)
      const holder = Number(readIfThere(LOCK))
      if (!holder || holder === process.pid || !isRunning(holder)) fs.rmSync(LOCK, { force: true })
    }
  }
  return false
}

async function runIfStale({ doing, inputs, stampFile, command, env }) {
  const stamp = path.join(ROOT, stampFile)
  const wanted = fingerprint(inputs)
  const isStale = () => readIfThere(stamp) !== wanted
  if (!(await takeLock(isStale))) return
  try {
    if (!isStale()) return
    console.log(`${doing}...`)
    fs.rmSync(stamp, { force: true })
    const { status } = spawnSync(command, {
      cwd: ROOT,
      shell: true,
      stdio: 'inherit',
      env: { ...process.env, ...env },
    })
    if (status !== 0) throw new Error(`"${command}" failed.`)
    fs.writeFileSync(stamp, wanted)
  } finally {
    fs.rmSync(LOCK, { force: true })
  }
}

export const install = () =>
  runIfStale({
    doing: 'Installing packages',
    inputs: ['package-lock.json'],
    stampFile: 'node_modules/.installed',
    command: 'npm ci --include=dev --no-audit --no-fund',
  })

export const compileHost = () =>
  runIfStale({
    doing: 'Compiling the server',
    inputs: BUILD_INPUTS,
    stampFile: '.host/.compiled',
    command: 'node server/bin/compileHost.js',
  })

export const buildPanel = () =>
  runIfStale({
    doing: 'Building the admin panel',
    inputs: BUILD_INPUTS,
    stampFile: '.next/.built',
    command: 'node node_modules/next/dist/bin/next build',
    env: { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' },
  })
