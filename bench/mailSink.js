// An SMTP server in a process of its own, which counts messages and keeps only the latest.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

import { SMTPServer } from 'smtp-server'

function serve() {
  let remaining = 0
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    onData(stream, _session, done) {
      const chunks = []
      stream.on('data', (chunk) => chunks.push(chunk))
      stream.on('end', () => {
        if (--remaining === 0) process.send(Buffer.concat(chunks).toString())
        done()
      })
    },
  })
  server
    .on('error', () => undefined)
    .listen(0, '127.0.0.1', () => process.send(server.server.address().port))
  process.on('message', (count) => process.send((remaining = count)))
  process.on('disconnect', () => process.exit(0))
}

export async function startMailSink() {
  const child = fork(fileURLToPath(import.meta.url), ['serve'], { execArgv: [] })
  const [port] = await once(child, 'message')
  return {
    port,
    /** Runs `send`, and gives the rate at which `count` messages arrived, and the last of them. */
    async receive(count, send) {
      child.send(count)
      await once(child, 'message')
      const start = performance.now()
      const [[last]] = await Promise.all([once(child, 'message'), send()])
      return { perSecond: Math.round((count * 1000) / (performance.now() - start)), last }
    },
    stop: () => child.disconnect(),
  }
}

if (process.argv[2] === 'serve') serve()
