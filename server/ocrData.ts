import fs from 'node:fs'
import path from 'node:path'

import type { HostSettings } from './settings.ts'

/** English comes with the plugin. Each other language needs a file that the operator adds. */
export function checkOcrData({ OCR_LANGUAGES = [], OCR_DIR }: HostSettings): void {
  for (const code of OCR_LANGUAGES.filter((each) => each !== 'eng')) {
    const file = path.join(OCR_DIR, `${code}.traineddata`)
    if (![file, `${file}.gz`].some((each) => fs.existsSync(each)))
      throw new Error(`A setting is wrong.\nOCR_LANGUAGES: ${code} needs the file ${file}.`)
  }
}
