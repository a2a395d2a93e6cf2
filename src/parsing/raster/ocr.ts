import { existsSync } from 'node:fs'
import { copyFile, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import path from 'node:path'

import type { Canvas } from '@napi-rs/canvas'
import sharp from 'sharp'
import Tesseract from 'tesseract.js'

import type { OcrSettings } from '../process/protocol.ts'
import { Refusal } from '../refusal.ts'
import { packageFile } from './packageFile.ts'

const PACKAGED = packageFile('@tesseract.js-data/eng', '4.0.0_best_int')
/** Below this, a page that has writing on it may be on its side or upside down. */
const UPRIGHT_CONFIDENCE = 60

/** A process serves one parser, so its settings never change. */
let engine: Tesseract.Worker | undefined

function languageFile(code: string, directory = PACKAGED): string {
  const file = [directory, PACKAGED]
    .flatMap((folder) => ['', '.gz'].map((end) => path.join(folder, `${code}.traineddata${end}`)))
    .find((each) => existsSync(each))
  if (file) return file
  throw new Refusal('failed', `The OCR language "${code}" is not installed on the server.`)
}

/** With a local `langPath` and no cache, Tesseract downloads and writes nothing. */
const startFrom = (langPath: string, languages: readonly string[]) =>
  new Promise<Tesseract.Worker>((resolve, reject) => {
    // A failed start reaches only this handler, and never the promise.
    const errorHandler = () =>
      reject(new Refusal('failed', 'The language data for OCR on the server is damaged.'))
    const options = { langPath, cacheMethod: 'none', errorHandler }
    Tesseract.createWorker([...languages], Tesseract.OEM.LSTM_ONLY, options).then(
      resolve,
      errorHandler,
    )
  })

async function start({ languages, directory }: OcrSettings): Promise<Tesseract.Worker> {
  const files = languages.map((code) => ({ code, file: languageFile(code, directory) }))
  if (!directory) return startFrom(PACKAGED, languages)
  // Tesseract takes one folder and one ending. It tells from the content what is compressed.
  const folder = await mkdtemp(path.join(tmpdir(), 'chancery-ocr-'))
  try {
    for (const { code, file } of files)
      await copyFile(file, path.join(folder, `${code}.traineddata.gz`))
    return await startFrom(folder, languages)
  } finally {
    await rm(folder, { recursive: true })
  }
}

export async function recognise(canvas: Canvas, settings: OcrSettings): Promise<string> {
  // A copy, since `data` lends memory that goes when the canvas is collected.
  const grey = sharp(Buffer.from(canvas.data()), {
    raw: { width: canvas.width, height: canvas.height, channels: 4 },
  })
    .removeAlpha()
    .toColourspace('b-w')
  const samples = await grey.clone().raw().toBuffer()
  if (samples.every((sample) => sample === samples[0])) return ''

  const worker = (engine ??= await start(settings))
  await worker.setParameters({ tessedit_pageseg_mode: Tesseract.PSM.AUTO })
  const readAt = async (angle: number) => {
    const image = await grey.clone().rotate(angle).png({ compressionLevel: 1 }).toBuffer()
    return (await worker.recognize(image)).data
  }
  let best = await readAt(0)
  for (const angle of [180, 90, 270]) {
    if (best.confidence >= UPRIGHT_CONFIDENCE || best.text.trim().length < 10) break
    const turned = await readAt(angle)
    if (turned.confidence > best.confidence + 10) best = turned
  }
  // Tesseract puts spaces between Chinese and Japanese characters.
  return best.text.replace(/(?<=[\u3040-\u30ff\p{sc=Han}]) (?=[\u3040-\u30ff\p{sc=Han}])/gu, '')
}
