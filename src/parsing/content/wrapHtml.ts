import { watermarkText } from './watermarkText.ts'

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; form-action 'none'"

const STYLE = `
html{color-scheme:light;background:#fff;color:#1c1e21;font:16px/1.55 system-ui,sans-serif}
body{margin:0}
main{max-width:50rem;margin:auto;padding:2rem;overflow-wrap:break-word}
h1,h2,h3,h4,h5,h6{line-height:1.25;margin:1.2em 0 .5em}
main>:first-child,section>:first-child{margin-top:0}
p{margin:.6em 0;tab-size:4}
li>p,td>p,th>p{margin:.15em 0}
img{max-width:100%}
pre,code{font:.9em/1.5 ui-monospace,monospace}
pre{white-space:pre-wrap}
pre code{font:inherit}
blockquote{margin:1em 0;padding-left:1em;border-left:3px solid #ccd0d5}
table{border-collapse:collapse;margin:1em 0}
td,th{border:1px solid #ccd0d5;padding:.25em .6em;text-align:start;vertical-align:top}
th{background:#f2f3f5}
aside{margin:1.5em 0;padding-top:.5em;border-top:1px solid #ccd0d5;font-size:.875rem;color:#444950}
aside[aria-label]::before{content:attr(aria-label);display:block;font-weight:600}
aside:first-child{padding:0 0 .5em;border-top:0;border-bottom:1px solid #ccd0d5}
section+section{break-before:page;margin-top:2rem}
.sheet{max-width:none;font-size:.875rem}
.sheet td{white-space:pre-line}
.slide{max-width:60rem}
.slide section>div{box-sizing:border-box;min-height:28rem;padding:1.5rem 3rem;border:1px solid #ccd0d5;font-size:1.2rem}
.veiled{background:repeating-linear-gradient(135deg,#fff 0 6px,#eef0f3 6px 12px)}
.notice{padding:.5em 1em;background:#fff4d6}
.watermark{position:fixed;inset:0;width:100%;height:100%;z-index:2147483647;pointer-events:none;user-select:none}
.watermark text{font:16px system-ui,sans-serif;fill:#5a5a5a;fill-opacity:.3}
@media print{main{max-width:none;padding:0}tr{break-inside:avoid}.sheet td{overflow-wrap:anywhere}}`

export const escapeHtml = (text: string): string =>
  text.replaceAll('\0', '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)

/** A fixed element repeats on each printed page, and prints where a background would not. */
function overlay(text: string): string {
  // The reader's font is unknown, so this is a generous guess at the width.
  const width = [...text].reduce((sum, character) => sum + (character < '\u1100' ? 10 : 17), 60)
  const line = (x: number, y: number) => `<text x="${x}" y="${y}">${escapeHtml(text)}</text>`
  return (
    '<svg class="watermark" aria-hidden="true"><pattern id="watermark" patternUnits="userSpaceOnUse"' +
    ` width="${width}" height="240" patternTransform="rotate(-30)">` +
    `${line(0, 60)}${line(width / 2, 180)}${line(-width / 2, 180)}` +
    '</pattern><rect width="100%" height="100%" fill="url(#watermark)"/></svg>'
  )
}

export function framedPage(body: string, layout: string, watermark?: string): string {
  const text = watermarkText(watermark)
  return (
    '<!doctype html><html><head><meta charset="utf-8">' +
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">` +
    '<meta name="viewport" content="width=device-width,initial-scale=1">' +
    `<title>Preview</title><style>${STYLE}</style></head>` +
    `<body>${text && overlay(text)}<main class="${layout}">${body}</main></body></html>`
  )
}

export const wrapHtml = (trustedHtml: string, { watermark }: { watermark?: string } = {}): string =>
  framedPage(trustedHtml, 'text', watermark)
