// The page that an auditor opens first. It stands alone: no script, and nothing to fetch.
import { escapeHtml } from '../core/html.ts'
import type { Row, Section } from './section.ts'

export const MOST_ROWS_SHOWN = 500

/** A section's first rows, and how many it has in all. */
export type Excerpt = { section: Section; rows: Row[]; total: number }

const STYLE = `
body{max-width:72rem;margin:0 auto;padding:2rem 1.25rem;font:15px/1.45 system-ui,sans-serif;color:#1b1f24;background:#fff}
h1{margin:0 0 1rem;overflow-wrap:anywhere}
h2{margin:2.5rem 0 .25rem;font-size:1.2rem}
p,dt{color:#4a525c}
p{margin:.25rem 0 .75rem}
dl{display:grid;grid-template-columns:max-content 1fr;gap:.25rem 1.5rem}
dd{margin:0;overflow-wrap:anywhere}
section>div{overflow-x:auto}
table{width:100%;border-collapse:collapse}
th,td{padding:.4rem .9rem .4rem 0;border-top:1px solid #d0d4da;text-align:left;vertical-align:top;white-space:pre-line}
tr{break-inside:avoid}
code{font-size:.8rem;word-break:break-all}
td code{display:block;min-width:16ch;max-width:32ch}
time{white-space:nowrap}`

const TIME = /(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)\.\d{3}Z/g

const shown = (cell: unknown) =>
  escapeHtml(typeof cell === 'string' || typeof cell === 'number' ? String(cell) : '')
    .replace(/^(\d+:)?[\da-f]{64}$/, '<code>$&</code>')
    .replaceAll(TIME, '<time>$1 $2</time>')

function sectionHtml({ section, rows, total }: Excerpt): string {
  const columns = Object.entries(section.columns).filter(([, title]) => title !== null)
  const head = columns.map(([, title]) => `<th scope="col">${shown(title)}</th>`).join('')
  const body = rows.map(
    (row) => `<tr>${columns.map(([name]) => `<td>${shown(row[name])}</td>`).join('')}</tr>`,
  )
  const link = `<a href="${section.file}">${section.file}</a>`
  const rest =
    total > rows.length ? `The first ${rows.length} of ${total} are shown. All are in` : 'Also in'
  const table = `<div tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table></div>`
  return `<section><h2>${shown(section.title)} (${total})</h2>
<p>${shown(section.note)} ${rest} ${link}.</p>
${total > 0 ? table : ''}</section>`
}

export function summaryHtml(name: string, facts: Row, excerpts: Excerpt[]): string {
  const title = escapeHtml(`Evidence for "${name}"`)
  const listed = Object.entries(facts).map(
    ([term, value]) => `<dt>${term}</dt><dd>${shown(value)}</dd>`,
  )
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head>
<body><main><h1>${title}</h1>
<dl>${listed.join('\n')}</dl>
<p>All times are in UTC.</p>
${excerpts.map(sectionHtml).join('\n')}
<section><h2>Checking this evidence</h2>
<p>The item's own audit entries, each opening and download among them, are in <a href="audit-log.csv">audit-log.csv</a>.
Each is a link in a keyed hash chain, and the audit head above is the chain's end at the time of the export.
Give that head to the site's audit check at any later time, and it shows whether an entry up to it was changed or removed.
<a href="SHA256SUMS">SHA256SUMS</a> has the checksum of each file here.</p></section>
</main></body>
</html>
`
}
