import net from 'node:net'

import { listenOnLoopback } from './ports.js'

/** A relay in front of a Postgres on loopback, which can fall silent with every socket left open. */
export async function startSilentLink(serverUrl = process.env.TEST_DATABASE_URL) {
  const target = new URL(serverUrl)
  const pairs = new Set()
  let isSilent = false
  let trigger

  function silence() {
    isSilent = true
    for (const pair of pairs) pair.hold()
  }

  const server = net.createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    const upstream = net.connect({ host: target.hostname, port: target.port, noDelay: true })
    let held
    const pair = {
      sockets: [client, upstream],
      hold: () => (held ??= []),
      release() {
        for (const step of held?.splice(0) ?? []) step()
        held = undefined
      },
    }
    const pass = (step) => (held ? held.push(step) : step())
    pairs.add(pair)
    if (isSilent) pair.hold()
    for (const [from, to] of [pair.sockets, pair.sockets.toReversed()]) {
      from.on('data', (chunk) => {
        if (trigger && chunk.includes(trigger)) silence()
        pass(() => to.write(chunk))
      })
      for (const event of ['end', 'error']) from.on(event, () => pass(() => to.end()))
    }
  })
  const port = await listenOnLoopback(server)

  return {
    /** The same database, reached through the relay. */
    urlFor: (databaseUrl) => Object.assign(new URL(databaseUrl), { port }).href,
    silence,
    /** Falls silent just before these words would pass. */
    silenceAt: (words) => (trigger = words),
    /** New connections work again. The old ones stay silent for good. */
    answerNewOnly() {
      isSilent = false
      trigger = undefined
    },
    /** Everything that was held arrives. */
    thaw() {
      this.answerNewOnly()
      for (const pair of pairs) pair.release()
    },
    close() {
      server.close()
      for (const { sockets } of pairs) for (const socket of sockets) socket.destroy()
    },
  }
}
