import type { Limits } from './types.ts'

export const DEFAULT_LIMITS: Readonly<Limits> = { timeoutMs: 120_000, memoryMb: 1024 }

export const CAPS = {
  /** Characters of text from one file. */
  textLength: 8_000_000,
  /** Bytes unpacked from one file. */
  unzippedBytes: 256 * 1024 * 1024,
  /** Cells read from one workbook or table. */
  cells: 1_000_000,
  /** Levels of elements or groups inside one another. */
  depth: 400,
  /** Pages of one file that are read by OCR. */
  ocrPages: 50,
  /** Pixels in one image. */
  pixels: 120_000_000,
  /** Characters of markup in one HTML rendition. */
  htmlLength: 4_000_000,
  /** Pictures from an Office file in one HTML rendition. */
  pictures: 60,
  /** Pages in one printable PDF. */
  printedPages: 200,
} as const

export const inDigits = (count: number): string => count.toLocaleString('en-US')
