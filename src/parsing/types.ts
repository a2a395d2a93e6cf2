/** A local file and its detected media type. */
export type Source = { path: string; type: string }

/** What one call may spend, counted from when a process takes it up. */
export type Limits = { timeoutMs: number; memoryMb: number }

/** `reason` is one sentence that a user may be shown. */
export type Failure = { status: 'encrypted' | 'unsupported' | 'failed'; reason: string }

/**
 * `text` has nothing hidden in it. `textWithHidden` repeats each sheet or slide that is hidden, or
 * has hidden parts, in full. `note` says what was left unread.
 */
export type Extraction =
  { status: 'indexed'; text: string; textWithHidden?: string; note?: string } | Failure

export type Rendition =
  | { status: 'ok'; type: string; bytes: Buffer; pages: number }
  | { status: 'no-such-page'; pages: number }
  | Failure

/** Pages count from 1. Hidden sheets and slides are neither shown nor counted without `showsHidden`. */
export type PageOptions = { page?: number; watermark?: string; showsHidden?: boolean }

export type ParserOptions = {
  limits?: Partial<Limits>
  /** Tesseract's codes, such as `eng` or `deu`. English is the default; none turns OCR off. */
  ocrLanguages?: readonly string[]
  /** Holds `<code>.traineddata` or `<code>.traineddata.gz` for each language but English. */
  ocrLanguageDirectory?: string
}

export type Parser = {
  extractText: (source: Source) => Promise<Extraction>
  thumbnail: (source: Source, options?: PageOptions) => Promise<Rendition>
  /** One page, the first by default, as an image or as HTML. */
  preview: (source: Source, options?: PageOptions) => Promise<Rendition>
  /** Every page, or the one named, as a PDF of images or as HTML. */
  printable: (source: Source, options?: PageOptions) => Promise<Rendition>
  /** Puts HTML that is already safe into the frame of a preview. */
  wrapHtml: (trustedHtml: string, options?: { watermark?: string }) => string
  /** Ends the processes. Calls that are waiting or running fail. */
  close: () => Promise<void>
}
