import fs from 'node:fs/promises'
import path from 'node:path'

import { simpleParser } from 'mailparser'

import { sandboxedPage } from './sandboxedPage.ts'

const MAX_MESSAGES = 50
const MAX_TEXT_LENGTH = 20_000
const MAX_HTML_LENGTH = 100_000

async function messageFiles(directory: string): Promise<string[]> {
  const names = await fs.readdir(directory).catch((error: NodeJS.ErrnoException) => {
    // The first message makes the directory.
    if (error.code === 'ENOENT') return []
    throw error
  })
  return names.filter((name) => name.endsWith('.eml'))
}

async function readMessage(directory: string, file: string) {
  const source = await fs.readFile(path.join(directory, file))
  const { subject, date, to = [], html, text = '' } = await simpleParser(source)
  const recipients = [to].flat().map((address) => address.text)
  return {
    file,
    subject,
    date,
    to: recipients.join(', '),
    text: text.slice(0, MAX_TEXT_LENGTH),
    page: html && html.length <= MAX_HTML_LENGTH ? sandboxedPage(html) : undefined,
  }
}

/** The newest messages of the local mailbox, newest first, and how many it holds in all. */
export async function readMailbox(directory: string) {
  const files = await messageFiles(directory)
  const newest = files.sort().slice(-MAX_MESSAGES).reverse()
  const messages = await Promise.all(newest.map((file) => readMessage(directory, file)))
  return { messages, total: files.length }
}
