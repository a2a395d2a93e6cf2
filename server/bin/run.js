// Runs one of the modes in main.ts. That runs in this same process, so that signals reach it.
// Run it with `--conditions`: else Lexical loads by top-level `await`, which Node now and then never finishes.
import fs from 'node:fs'
import v8 from 'node:v8'

import { buildPanel, compileHost, install, ROOT } from './prepare.js'

const [mode, ...flags] = process.argv.slice(2)
const takesDemo = mode === 'start' || mode === 'dev'
const readsItsOwn = ['backup', 'restore', 'import'].includes(mode)
const unknown = flags.filter((flag) => !readsItsOwn && !(takesDemo && flag === '--demo'))

// On a large machine V8 lets garbage grow to three times the live heap, as a long campaign shows.
v8.setFlagsFromString('--heap-growing-percent=25')

try {
  if (unknown.length > 0) throw new Error(`Unknown argument: ${unknown.join(' ')}`)
  // npm sets this to where it was called.
  process.env.INIT_CWD ??= process.cwd()
  process.chdir(ROOT)
  if (fs.existsSync('.env')) process.loadEnvFile('.env')
  process.env.NEXT_TELEMETRY_DISABLED = '1'
  await install()
  await compileHost()

  process.env.NODE_ENV = mode === 'dev' ? 'development' : 'production'
  const { readSettings } = await import('../../.host/server/settings.js')
  const settings = readSettings()
  if (mode === 'start') await buildPanel()
  const { main } = await import('../../.host/server/main.js')
  await main(mode, settings, { demo: flags.includes('--demo'), args: flags })
} catch (error) {
  console.error(`Chancery could not start. ${error.message}`)
  process.exit(1)
}
