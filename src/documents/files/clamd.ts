import { once } from 'node:events'
import net from 'node:net'
import { pipeline } from 'node:stream/promises'

const IDLE_TIMEOUT_MS = 120_000
const CONNECT_TIMEOUT_MS = 5000

/** What clamd reports, with `AlertExceedsMax`, in place of a virus's name. */
export const LIMIT_EXCEEDED = 'Heuristics.Limits.Exceeded'

export type Content = AsyncIterable<Uint8Array> | Iterable<Uint8Array>

/** `ok` is also what clamd says of content that it skipped. See `clamdLimits.ts`. */
export type Reply = {
  kind: 'ok' | 'found' | 'limit' | 'failed'
  /** The name of the virus or of the limit, or the error. */
  text: string
}

/** INSTREAM takes each chunk after its length, and ends at a length of nought. */
async function* framed(content: Content) {
  yield 'zINSTREAM\0'
  for await (const chunk of content) {
    const length = Buffer.alloc(4)
    length.writeUInt32BE(chunk.length)
    if (chunk.length > 0) yield Buffer.concat([length, chunk])
  }
  yield Buffer.alloc(4)
}

export function connect(url: string): net.Socket {
  const { protocol, hostname, port, pathname } = new URL(url)
  return protocol === 'unix:'
    ? net.connect(pathname)
    : net.connect(Number(port || 3310), hostname.replaceAll(/[[\]]/g, ''))
}

async function ask(url: string, content: Content): Promise<string> {
  const socket = connect(url)
  socket.setTimeout(CONNECT_TIMEOUT_MS, () => socket.destroy(new Error('no answer in time')))
  try {
    await once(socket, 'connect')
    socket.setTimeout(IDLE_TIMEOUT_MS)
    let reply = ''
    const answered = new Promise<string>((resolve, reject) => {
      socket
        .setEncoding('utf8')
        .on('data', (text: string) => (reply += text).includes('\0') && resolve(reply))
      socket.on('error', reject).on('close', () => reject(new Error('it closed the connection')))
    })
    // clamd may answer, with an error, before it has read everything.
    const sent = pipeline(framed(content), socket, { end: false })
    return await Promise.race([answered, sent.then(() => answered)])
  } finally {
    socket.destroy()
  }
}

export async function scan(url: string, content: Content): Promise<Reply> {
  const reply = await ask(url, content).then(
    (text) => text.split('\0')[0] ?? '',
    // The code and not the message, since readers see the note and need not know the address.
    (error: NodeJS.ErrnoException) => error.code ?? error.message,
  )
  if (reply === 'stream: OK') return { kind: 'ok', text: 'OK' }
  const name = /^stream: (.+) FOUND$/.exec(reply)?.[1]
  if (!name) return { kind: 'failed', text: reply.slice(0, 200) }
  return { kind: name.startsWith(LIMIT_EXCEEDED) ? 'limit' : 'found', text: name }
}
