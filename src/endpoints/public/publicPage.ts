import type { Payload } from 'payload'

import { escapeHtml } from '../../core/html.ts'
import { settingsOf } from '../../core/settings.ts'

const STYLE = `
:root{color-scheme:light dark}
body{margin:0;font:16px/1.5 system-ui,sans-serif}
main{max-width:34rem;margin:0 auto;padding:3rem 1.25rem}
h1{font-size:1.5rem;line-height:1.25;margin:.25rem 0 1rem;overflow-wrap:anywhere}
h2{font-size:1.1rem;margin:2.5rem 0 .5rem}
small{display:block;font-size:.875rem;opacity:.75}
label{display:flex;gap:.75rem;align-items:baseline;margin:.75rem 0}
button,input[type=password]{font:inherit;padding:.55rem 1.1rem;border:1px solid;border-radius:4px}
button{background:CanvasText;color:Canvas;cursor:pointer}
.quiet{background:none;color:inherit}
.wide{max-width:60rem}
nav{display:flex;gap:1.25rem;margin:1rem 0}
ul{list-style:none;padding:0}
li{display:flex;justify-content:space-between;gap:1rem;padding:.6rem 0;border-top:1px solid #8884;overflow-wrap:anywhere}
li small{white-space:nowrap}
img,iframe{box-sizing:border-box;max-width:100%;border:1px solid #8886;background:#fff}
iframe{width:100%;height:75vh}`

/** A page for someone who is not signed in. It runs no script and loads nothing. `html` must be escaped. */
export function publicPage(
  payload: Payload,
  {
    title,
    html,
    status = 200,
    isWide,
  }: { title: string; html: string; status?: number; isWide?: boolean },
): Response {
  const page = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,"><meta name="robots" content="noindex"><title>${escapeHtml(title)}</title><style>${STYLE}</style></head>
<body><main${isWide ? ' class="wide"' : ''}><small>${escapeHtml(settingsOf(payload).companyName)}</small><h1>${escapeHtml(title)}</h1>${html}</main></body>
</html>`
  return new Response(page, {
    status,
    headers: {
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy':
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self'; frame-ancestors 'none'",
      'Cache-Control': 'private, no-store',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
    },
  })
}
