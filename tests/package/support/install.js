import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'

import { ROOT } from '../../support/host.js'

const { EMBED_PAYLOAD, EMBED_FROM_GIT } = process.env
const readJson = (name) => JSON.parse(fs.readFileSync(path.join(ROOT, name), 'utf8'))

/** Without what npm and Jest have set for this repository, as in a developer's own shell. */
const shellEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local)|NODE_ENV$|INIT_CWD$)/.test(name),
  ),
)

/** Starts a program, and gathers what it prints. */
export function start(cwd, [command, ...args], env) {
  const child = spawn(command, args, {
    cwd,
    env: { ...shellEnvironment, NEXT_TELEMETRY_DISABLED: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const ended = once(child, 'close').then(([code]) => code)
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text))
  return {
    ended,
    output: () => output,
    stop() {
      child.kill()
      return ended
    },
  }
}

/** Runs a program that must succeed, and gives what it printed. */
export async function run(cwd, command, env) {
  const { ended, output } = start(cwd, command, env)
  if ((await ended) !== 0) throw new Error(`"${command.join(' ')}" failed.\n${output()}`)
  return output()
}

function siteManifest() {
  const ours = readJson('package.json').devDependencies
  const sameAsOurs = [
    ...['next', 'react', 'react-dom', 'graphql'],
    ...['typescript', '@types/node', '@types/react'],
  ]
  const ofPayload = [
    'payload',
    '@payloadcms/db-postgres',
    '@payloadcms/next',
    '@payloadcms/richtext-lexical',
  ]
  return {
    name: 'newsroom',
    private: true,
    type: 'module',
    dependencies: Object.fromEntries([
      ...sameAsOurs.map((name) => [name, ours[name]]),
      ...ofPayload.map((name) => [name, EMBED_PAYLOAD ?? ours[name]]),
    ]),
  }
}

async function packageSource(folder) {
  if (EMBED_FROM_GIT) return `git+${pathToFileURL(path.resolve(ROOT)).href}`
  await run(ROOT, ['npm', 'pack', '--pack-destination', folder])
  return `./${fs.readdirSync(folder).find((name) => name.endsWith('.tgz'))}`
}

/** Makes the site in `folder`, and installs the package into it as its developer would. */
export async function installSite(folder) {
  const write = (name, json) => fs.writeFileSync(path.join(folder, name), JSON.stringify(json))
  fs.cpSync(path.join(ROOT, 'tests/package/site'), folder, { recursive: true })
  write('package.json', siteManifest())
  // npm keeps the versions that fit and drops the rest, so all it needs is in its cache.
  if (!EMBED_PAYLOAD) write('package-lock.json', readJson('package-lock.json'))
  const source = await packageSource(folder)
  await run(folder, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source])
}
