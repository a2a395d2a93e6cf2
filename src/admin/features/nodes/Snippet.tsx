const CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" }

const unescaped = (html: string) =>
  html.replaceAll(/&(amp|lt|gt|quot|#39);/g, (entity, name: string) => CHARACTERS[name] ?? entity)

/** A search highlight, rebuilt from text so that nothing in a file can become markup. */
export const Snippet = ({ html }: { html: string }) =>
  html
    .split(/<\/?mark>/)
    .map((part, at) => (at % 2 === 1 ? <mark key={at}>{unescaped(part)}</mark> : unescaped(part)))
