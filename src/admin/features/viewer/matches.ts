// Finding words in a page, and marking them without changing its elements.
const [EVERY, CURRENT] = ['chancery-match', 'chancery-current-match']

export const HIGHLIGHT_STYLE =
  `::highlight(${EVERY}){background:rgb(255 213 0/45%)}` +
  `::highlight(${CURRENT}){background:rgb(255 120 0/55%)}`

/** `index` counts from 0 among the `total` on its page. */
export type Match = { query: string; page: number; index: number; total: number }

export function matchesIn(text: string, query: string): RegExpExecArray[] {
  const words = query.trim().split(/\s+/)
  const pattern = words.map((word) => word.replaceAll(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('\\s+')
  return pattern ? [...text.matchAll(new RegExp(pattern, 'giu'))] : []
}

function piecesOf(root: HTMLElement) {
  const pieces: { node: Node; start: number }[] = []
  const walker = root.ownerDocument.createTreeWalker(root)
  let text = ''
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.nodeType === Node.TEXT_NODE) {
      pieces.push({ node, start: text.length })
      text += node.nodeValue
    } else if (/^(BR|P|LI|TD|TH|H\d)$/.test(node.nodeName)) text += ' '
  }
  return { pieces, text }
}

export const textIn = (root: HTMLElement) => piecesOf(root).text

/** Marking is slow, and nobody reads this many. */
const MOST_MARKS = 200

/** Marks the matches on a page and scrolls to the current one. Returns a way to undo the marks. */
export function showMatch(root: HTMLElement, { query, index }: Match): () => void {
  const { pieces, text } = piecesOf(root)
  function rangeOf({ index: from, 0: found }: RegExpExecArray): Range {
    const range = root.ownerDocument.createRange()
    const to = from + found.length
    const first = pieces.findLast(({ start }) => start <= from)
    const last = pieces.findLast(({ start }) => start < to)
    if (first) range.setStart(first.node, from - first.start)
    if (last) range.setEnd(last.node, to - last.start)
    return range
  }
  const matches = matchesIn(text, query)
  const current = matches.slice(index, index + 1).map(rangeOf)
  const nearby = matches.slice(Math.max(0, index - MOST_MARKS), index + MOST_MARKS).map(rangeOf)

  // One text node can be many screens long, so a mark is put at the match to scroll to.
  const place = current[0]?.getBoundingClientRect()
  const view = root.ownerDocument.defaultView
  if (place && view?.frameElement) {
    const mark = root.ownerDocument.createElement('div')
    mark.style.cssText = `position:absolute;top:${place.top}px;left:${place.left}px;height:1em`
    root.ownerDocument.body.append(mark)
    scrollTo(mark)
    mark.remove()
  } else scrollTo(current[0]?.startContainer.parentElement)

  if (!view?.Highlight) return () => undefined
  const { highlights } = view.CSS
  highlights.set(EVERY, new view.Highlight(...nearby)).set(CURRENT, new view.Highlight(...current))
  return () => [EVERY, CURRENT].forEach((name) => highlights.delete(name))
}

function scrollTo(element: Element | null | undefined): void {
  const { scrollX, scrollY } = window
  element?.scrollIntoView({ block: 'center', inline: 'nearest' })
  // Only the pages should move, not the panel around them.
  window.scrollTo(scrollX, scrollY)
}
