import fs from 'node:fs'

import { z } from 'zod'

export const url = (protocol: RegExp, example: string) =>
  z.url({ protocol, error: `must be a URL such as ${example}` })

export const list = z.string().transform((value) => value.split(/[\s,]+/).filter(Boolean))

export function readJson(jsonOrPath: string): unknown {
  try {
    const isJson = jsonOrPath.trimStart().startsWith('{')
    return JSON.parse(
      (isJson
        ? jsonOrPath
        : fs.readFileSync(/*turbopackIgnore: true*/ jsonOrPath, 'utf8')
      ).trimStart(),
    )
  } catch {
    return undefined
  }
}
