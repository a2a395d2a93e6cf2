import { once } from 'node:events'
import net from 'node:net'
import { pipeline } from 'node:stream/promises'

const IDLE_TIMEOUT_MS = 120_000
const CONNECT_TIMEOUT_MS = 5000

export type Verdict = { status: 'clean' | 'infected' | 'pending'; note: string | null }

/** INSTREAM takes each chunk after its length, and ends at a length of nought. */
async function* framed(content: AsyncIterable<Uint8Array>) {
  yield 'zINSTREAM\0'
  for await (const chunk of content) {
    const length = Buffer.alloc(4)
    length.writeUInt32BE(chunk.length)
    if (chunk.length > 0) yield Buffer.concat([length, chunk])
  }
  yield Buffer.alloc(4)
}

async function ask(url: string, content: AsyncIterable<Uint8Array>): Promise<string> {
  const { protocol, hostname, port, pathname } = new URL(url)
  const socket =
    protocol === 'unix:'
      ? net.connect(pathname)
      : net.connect(Number(port || 3310), hostname.replaceAll(/[[\]]/g, ''))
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

/** Anything but a plain yes or no leaves the file `pending`. */
export async function scan(url: string, content: AsyncIterable<Uint8Array>): Promise<Verdict> {
  const reply = await ask(url, content).then(
    (text) => text.split('\0')[0] ?? '',
    // The code and not the message, since readers see the note and need not know the address.
    (error: NodeJS.ErrnoException) => error.code ?? error.message,
  )
  if (reply === 'stream: OK') return { status: 'clean', note: null }
  const virus = /^stream: (.+) FOUND$/.exec(reply)?.[1]
  return virus
    ? { status: 'infected', note: virus }
    : { status: 'pending', note: `The scanner gave no verdict: ${reply.slice(0, 200)}` }
}
