import type { Canvas } from '@napi-rs/canvas'

/** A drawn page, and its size on paper in points. */
export type DrawnPage = { canvas: Canvas; width: number; height: number }

/** What a page says without OCR, and whether a picture on it may say more. */
export type TextLayer = { text: string; needsOcr: boolean }

/** A PDF or an image. Pages count from 1. */
export type RasterDocument = {
  kind: 'raster'
  pageCount: number
  /** Draws on white, in about that many pixels. */
  draw: (page: number, pixels: number) => Promise<DrawnPage>
  textLayer: (page: number) => Promise<TextLayer>
  close?: () => Promise<void>
}

const MAX_SIDE = 16_000

/** By area rather than width, so that a long receipt stays legible. */
export const scaleFor = (width: number, height: number, pixels: number): number =>
  Math.min(Math.sqrt(pixels / (width * height)), MAX_SIDE / Math.max(width, height))

export const inPixels = (length: number): number => Math.max(1, Math.round(length))
