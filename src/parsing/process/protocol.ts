import type { Extraction, PageOptions, Rendition, Source } from '../types.ts'

export type OcrSettings = { languages: readonly string[]; directory?: string }

export type Inputs = {
  extractText: { source: Source; ocr: OcrSettings }
  thumbnail: { source: Source } & PageOptions
  preview: { source: Source } & PageOptions
  printable: { source: Source } & PageOptions
}

export type Results = {
  extractText: Extraction
  thumbnail: Rendition
  preview: Rendition
  printable: Rendition
}

export type Task = keyof Inputs

/** `deadline` is when the process will be killed, in milliseconds since the epoch. */
export type Request<T extends Task> = { task: T; input: Inputs[T]; deadline: number }

export type Reply<T extends Task> = { result: Results[T]; residentMb: number }
