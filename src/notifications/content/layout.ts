// Tables and inline styles, which is what mail clients agree on.
import { escapeHtml } from '../../core/html.ts'

export type LayoutOptions = {
  subject: string
  company: string
  action: { text: string; url: string } | undefined
  unsubscribeUrl: string | undefined
  pixelUrl: string | undefined
}

const TABLE = 'role="presentation" width="100%" cellpadding="0" cellspacing="0"'
const FONT = 'font-family:Helvetica,Arial,sans-serif;line-height:1.5'
const BUTTON =
  'display:inline-block;padding:10px 20px;border-radius:4px;background:#1c1f24;color:#ffffff;text-decoration:none'

const button = ({ action }: LayoutOptions) =>
  action
    ? `<p style="margin-top:24px"><a href="${escapeHtml(action.url)}" style="${BUTTON}">${escapeHtml(action.text)}</a></p>`
    : ''

function footer({ company, unsubscribeUrl, pixelUrl }: LayoutOptions): string {
  const unsubscribe = unsubscribeUrl
    ? ` <a href="${unsubscribeUrl}" style="color:#5b626c">Unsubscribe</a>`
    : ''
  const pixel = pixelUrl ? `<img src="${pixelUrl}" width="1" height="1" alt="">` : ''
  return `<p style="${FONT};font-size:13px;color:#5b626c">Sent by ${escapeHtml(company)}.${unsubscribe}</p>${pixel}`
}

/** A whole HTML document keeps its own design, and gets only the button and the footer. */
export function inLayout(body: string, frame: LayoutOptions): string {
  if (/<(html|body)[\s>]/i.test(body)) {
    const end = body.search(/<\/(body|html)\s*>|$/i)
    return body.slice(0, end) + button(frame) + footer(frame) + body.slice(end)
  }
  return `<!doctype html>
<html>
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeHtml(frame.subject)}</title></head>
<body style="margin:0;background:#f3f4f6">
<table ${TABLE}><tr><td align="center" style="padding:24px 12px">
<table ${TABLE} style="max-width:560px;${FONT};font-size:16px;color:#1c1f24">
<tr><td style="padding:16px 32px 24px;background:#ffffff;border-radius:6px">
${body}
${button(frame)}
</td></tr>
<tr><td style="padding:0 32px">${footer(frame)}</td></tr>
</table>
</td></tr></table>
</body>
</html>`
}
