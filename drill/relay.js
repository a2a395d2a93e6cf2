import { once } from 'node:events'
import net from 'node:net'

import { freePort } from '../tests/support/ports.js'

/** A TCP relay in front of a server on loopback, which can be stalled part-way through a transfer, and cut. */
export async function startRelay(serverUrl) {
  const sockets = new Set()
  let trap

  function relay(from, to, direction) {
    sockets.add(from)
    let isStalled = false
    from.on('data', (chunk) => {
      if (isStalled) return
      isStalled = trap?.direction === direction && !trap.hasSprung && trap.matches(chunk)
      if (isStalled) trap.hasSprung = true
      to.write(isStalled ? chunk.subarray(0, chunk.length / 2) : chunk)
    })
    from.on('error', () => undefined)
    from.on('close', () => {
      sockets.delete(from)
      to.end()
    })
  }

  const server = net.createServer({ noDelay: true }, (client) => {
    const { hostname: host, port } = new URL(serverUrl)
    const upstream = net.connect({ host, port: Number(port), noDelay: true })
    relay(client, upstream, 'up')
    relay(upstream, client, 'down')
  })
  const url = Object.assign(new URL(serverUrl), { port: await freePort() })
  const open = () => once(server.listen(Number(url.port), url.hostname), 'listening')
  await open()

  return {
    url: `${url.protocol}//${url.host}`,
    /** Passes on half of the next chunk that matches, and then nothing more on that connection. */
    stallAt(direction, matches) {
      const armed = (trap = { direction, matches, hasSprung: false })
      return () => armed.hasSprung
    },
    /** Resets every connection, and refuses new ones. */
    cut() {
      server.close()
      for (const socket of sockets) {
        if (socket.readyState === 'open') socket.resetAndDestroy()
        else socket.destroy()
      }
    },
    mend: open,
  }
}
