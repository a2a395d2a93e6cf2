/** Tables and inline styles, which is what mail clients agree on. */
export const LAYOUT = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{{subject}}</title></head>
<body style="margin:0;background:#f3f4f6">
<table role="presentation" width="100%" cellpadding="0" cellspacing="0"><tr><td align="center" style="padding:24px 12px">
<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="max-width:560px;font:16px/1.5 Helvetica,Arial,sans-serif;color:#1c1f24">
<tr><td style="padding:16px 32px 24px;background:#ffffff;border-radius:6px">
<p>Hello {{name}},</p>
{{{body}}}
{{#if action}}<p style="margin-top:24px"><a href="{{url}}" style="display:inline-block;padding:10px 20px;border-radius:4px;background:#1c1f24;color:#ffffff;text-decoration:none">{{action}}</a></p>{{/if}}
</td></tr>
<tr><td style="padding:12px 32px;font-size:13px;color:#5b626c"><p>Sent by {{company_name}}.</p></td></tr>
</table>
</td></tr></table>
</body>
</html>`
