import { randomInt } from 'node:crypto'
import { once } from 'node:events'
import net from 'node:net'

const PORTS = 10_000

async function listening(port) {
  const server = net.createServer().listen(port, '127.0.0.1').unref()
  try {
    await once(server, 'listening')
    return server
  } catch (error) {
    if (error.code !== 'EADDRINUSE') throw error
  }
}

/**
 * A port for a server that may start minutes later. It is below those of outgoing connections, and
 * this process keeps its twin open, so that no other run of tests picks it meanwhile.
 */
export async function freePort() {
  for (;;) {
    const port = 20_000 + randomInt(PORTS)
    const probe = (await listening(port - PORTS)) && (await listening(port))
    if (!probe) continue
    await once(probe.close(), 'close')
    return port
  }
}

/** Serves HTTP on loopback. Idle connections stay open, since a busy client may miss their closing. */
export async function listenOnLoopback(server, port = 0) {
  server.keepAliveTimeout = 0
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return server.address().port
}
