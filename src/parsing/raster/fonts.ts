import { createRequire } from 'node:module'

import { GlobalFonts } from '@napi-rs/canvas'

import { packageFile } from './packageFile.ts'

export const FONT_FILES = {
  regular: packageFile('dejavu-fonts-ttf', 'ttf/DejaVuSans.ttf'),
  bold: packageFile('dejavu-fonts-ttf', 'ttf/DejaVuSans-Bold.ttf'),
  /** Plain, but it has every living script. */
  lastResort: createRequire(import.meta.url).resolve(
    '@fontsource/unifont/files/unifont-latin-400-normal.woff',
  ),
}

GlobalFonts.registerFromPath(FONT_FILES.regular, 'Shipped')
GlobalFonts.registerFromPath(FONT_FILES.bold, 'Shipped')
GlobalFonts.registerFromPath(FONT_FILES.lastResort, 'LastResort')

export const FONT_FAMILIES = 'Shipped, LastResort'
