// Preloaded into the host. While the flag file exists, a write under DATA_DIR stores half of its
// bytes and fails with ENOSPC. The path of each such file is added to the flag file.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'

const { DATA_DIR, FULL_DISK_FLAG } = process.env

const isFull = (file) => String(file).startsWith(DATA_DIR) && fs.existsSync(FULL_DISK_FLAG)

const halfOf = (data) => Buffer.from(data).subarray(0, data.length / 2)

function noSpaceFor(file) {
  try {
    // Never creates the flag, which the drill may have just removed.
    fs.appendFileSync(FULL_DISK_FLAG, `${file}\n`, {
      flag: fs.constants.O_WRONLY | fs.constants.O_APPEND,
    })
  } catch (error) {
    if (error.code !== 'ENOENT') throw error
  }
  const facts = { code: 'ENOSPC', errno: -28, syscall: 'write' }
  return Object.assign(new Error('ENOSPC: no space left on device, write'), facts)
}

const { open } = fs.promises
fs.promises.open = async (file, ...rest) => {
  const handle = await open(file, ...rest)
  for (const method of ['write', 'writeFile', 'appendFile']) {
    const write = handle[method].bind(handle)
    handle[method] = async (data, ...options) => {
      if (!isFull(file)) return write(data, ...options)
      await write(halfOf(data))
      throw noSpaceFor(file)
    }
  }
  return handle
}

const { createWriteStream } = fs
fs.createWriteStream = (file, options) => {
  const stream = createWriteStream(file, options)
  const write = stream._write.bind(stream)
  stream._writev = null
  stream._write = (data, encoding, done) =>
    isFull(file)
      ? write(halfOf(data), encoding, () => done(noSpaceFor(file)))
      : write(data, encoding, done)
  return stream
}

syncBuiltinESMExports()
