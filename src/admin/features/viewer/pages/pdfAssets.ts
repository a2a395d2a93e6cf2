// The bundler serves each of these files from the site, so a host has nothing to copy.
export const WORKER = new URL('pdfjs-dist/legacy/build/pdf.worker.min.mjs', import.meta.url)

const DATA: Record<string, URL> = {
  'jbig2.wasm': new URL('pdfjs-dist/wasm/jbig2.wasm', import.meta.url),
  'openjpeg.wasm': new URL('pdfjs-dist/wasm/openjpeg.wasm', import.meta.url),
  'FoxitSymbol.pfb': new URL('pdfjs-dist/standard_fonts/FoxitSymbol.pfb', import.meta.url),
  'FoxitDingbats.pfb': new URL('pdfjs-dist/standard_fonts/FoxitDingbats.pfb', import.meta.url),
}

/** How pdf.js gets decoders and fonts. Its many character maps are only on the server. */
export const dataFactory = (onMissingCharacterMap: () => void) =>
  class {
    async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
      if (kind === 'cMapUrl') onMissingCharacterMap()
      const address = DATA[filename]
      if (!address) throw new Error(`${filename} is not bundled.`)
      return new Uint8Array(await (await fetch(address.href)).arrayBuffer())
    }
  }
