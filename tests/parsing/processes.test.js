import { execFile, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'

import { jest } from '@jest/globals'

import { isRunning } from '../../server/bin/prepare.js'
import { createParser } from '../../src/parsing/index.ts'
import { svg } from './support/pages.js'
import { useParser } from './support/parser.js'

const { parser, file, folder } = useParser({})
const words = file('txt', 'Some words')

/** Filters that keep a processor busy for many minutes, in little memory. */
const endless = file(
  'svg',
  svg(
    `<filter id="a"><feTurbulence baseFrequency=".9" numOctaves="9"/></filter>${'<rect width="600" height="400" filter="url(#a)"/>'.repeat(5000)}`,
  ),
)

const childrenOf = (parent) =>
  spawnSync('pgrep', ['-P', String(parent), '-f', 'parsingChild'], { encoding: 'utf8' })
    .stdout.split('\n')
    .filter(Boolean)

/** Arguments for a Node process that has a `parser` and runs these statements. */
const program = (statements) => [
  '--import',
  'tsx',
  '--input-type=module',
  '-e',
  `import { createParser } from './src/parsing/index.ts'
   const parser = createParser(), words = ${JSON.stringify(words)}, endless = ${JSON.stringify(endless)}
   ${statements}`,
]

test('many files share two processes, which end on closing', async () => {
  const before = childrenOf(process.pid)
  const own = createParser()
  const results = await Promise.all(Array.from({ length: 20 }, () => own.extractText(words)))
  const started = childrenOf(process.pid).filter((id) => !before.includes(id))
  await own.close()
  expect(results).toEqual(Array(20).fill({ status: 'indexed', text: 'Some words' }))
  expect(started.map(isRunning)).toEqual([false, false])
})

test('a preview is made while extraction is fully busy, and closing fails what is left', async () => {
  const busy = Array.from({ length: 3 }, () => parser.extractText(endless))
  expect((await parser.preview(words)).status).toBe('ok')
  await parser.close()
  const results = await Promise.all([...busy, parser.preview(words)])
  expect(results).toEqual(
    Array(4).fill({ status: 'failed', reason: 'The server stopped before the file was read.' }),
  )
})

describe('a process is killed', () => {
  const hasty = useParser({ limits: { timeoutMs: 500 } }).parser
  const frugal = useParser({ limits: { memoryMb: 300 } }).parser

  test('at the time cap', async () => {
    const before = childrenOf(process.pid)
    expect(await hasty.preview(endless)).toEqual({
      status: 'failed',
      reason: 'Reading the file takes more than 0.5 seconds.',
    })
    expect(childrenOf(process.pid).filter((id) => !before.includes(id))).toEqual([])
  })

  test('at the memory cap, also outside the heap, and is replaced', async () => {
    const vast = { path: path.join(folder, 'vast'), type: 'application/pdf' }
    fs.writeFileSync(vast.path, '%PDF-1.7\n')
    fs.truncateSync(vast.path, 2 ** 30)
    expect(await frugal.extractText(vast)).toEqual({
      status: 'failed',
      reason: 'Reading the file needs more than 300 MB of memory.',
    })
    expect((await frugal.extractText(words)).text).toBe('Some words')
  })

  test('when it has been idle', async () => {
    const before = childrenOf(process.pid)
    jest.useFakeTimers({ doNotFake: ['nextTick'] })
    await createParser().extractText(words)
    const started = childrenOf(process.pid).filter((id) => !before.includes(id))
    jest.advanceTimersByTime(30_000)
    jest.useRealTimers()
    while (started.some(isRunning)) await sleep(20)
    expect(started).toHaveLength(1)
  })

  test('when its parent dies', async () => {
    const parent = spawn(
      process.execPath,
      program(`await parser.preview(words); parser.preview(endless); console.log('busy')`),
    )
    await once(parent.stdout, 'data')
    const children = childrenOf(parent.pid)
    parent.kill('SIGKILL')
    while (children.some(isRunning)) await sleep(20)
    expect(children).toHaveLength(1)
  })
})

test('a parent that never closes gets its answer, is held by nothing, and has loaded no parser', async () => {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    program(`
    const { text } = await parser.extractText(words)
    const native = process.report.getReport().sharedObjects.filter((name) => /sharp|skia/.test(name))
    const handles = process.getActiveResourcesInfo().filter((name) => /Process|Timeout/.test(name))
    console.log(JSON.stringify({ text, native, handles }))`),
  )
  expect(JSON.parse(stdout)).toEqual({ text: 'Some words', native: [], handles: [] })
})

test('a picture is whole although its canvas is collected while other work holds up the threads', async () => {
  const script = program(`
    import { pbkdf2 } from 'node:crypto'
    import { setImmediate as turn } from 'node:timers/promises'
    import { thumbnailImage } from './src/parsing/raster/pageImages.ts'
    const draw = () => thumbnailImage({ kind: 'flowing', layout: 'text', pages: [['Some words']] }, 1)
    const undisturbed = await draw()
    pbkdf2('busy', 'salt', 1_000_000, 32, 'sha256', () => undefined)
    const disturbed = draw()
    for (let round = 0; round < 3; round++) await turn(gc())
    console.log(undisturbed.equals(await disturbed))`)
  const env = { ...process.env, UV_THREADPOOL_SIZE: '1' }
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', ...script], {
    env,
  })
  expect(stdout).toBe('true\n')
})
