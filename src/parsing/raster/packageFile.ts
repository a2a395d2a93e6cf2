import { createRequire } from 'node:module'
import path from 'node:path'

/** A file or folder of data in an installed package. */
export const packageFile = (name: string, file: string): string =>
  path.join(path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), file)
