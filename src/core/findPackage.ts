import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

const manifestIn = (folder: string) => path.join(/* turbopackIgnore: true */ folder, 'package.json')

/** The folder of an installed package. Not by `resolve`, since a package need not export its manifest. */
export const findPackage = (name: string, from: string): string | undefined =>
  createRequire(manifestIn(from))
    .resolve.paths(name)
    ?.map((modules) => path.join(/* turbopackIgnore: true */ modules, name))
    .find((folder) => fs.existsSync(manifestIn(folder)))
