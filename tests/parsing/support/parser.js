import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { lookup } from 'mime-types'

import { createParser } from '../../../src/parsing/index.ts'
import { sharedParser } from '../../support/sharedParser.js'

/** A scratch folder that ends with the suite, and a parser: with `options`, one of its own. */
export function useParser(options) {
  const parser = options ? createParser(options) : sharedParser
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'chancery-parsing-'))
  afterAll(async () => {
    await parser.close()
    fs.rmSync(folder, { recursive: true })
  })

  const file = (extension, bytes) => {
    const source = { path: path.join(folder, randomUUID()), type: lookup(extension) }
    fs.writeFileSync(source.path, bytes)
    return source
  }
  const extract = (extension, bytes) => parser.extractText(file(extension, bytes))
  const textOf = async (extension, bytes) => {
    const result = await extract(extension, bytes)
    expect(result).toMatchObject({ status: 'indexed' })
    return result.text
  }
  /** What the preview holds inside its frame. */
  const htmlOf = async (extension, bytes, page) => {
    const result = await parser.preview(file(extension, bytes), { page })
    expect(result).toMatchObject({ status: 'ok', type: 'text/html; charset=utf-8' })
    return /<main[^>]*>(.*)<\/main>/s.exec(result.bytes)[1].replaceAll(' dir="auto"', '')
  }
  return { parser, folder, file, extract, textOf, htmlOf }
}
