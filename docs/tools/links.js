// Finds the links of a checkout that lead nowhere, and the docs that no link leads to.
import fs from 'node:fs'
import path from 'node:path'

import { Parser } from 'htmlparser2'
import MarkdownIt from 'markdown-it'

const markdown = new MarkdownIt({ html: true })

const ENTRANCE = 'README.md'
const PAGE_OR_PICTURE = /^docs\/(images\/.*|.*\.md)$/
const OTHER_SITE = /^([a-z][a-z\d+.-]*:|\/\/)/i
const DOCS_PATH = /(?<![\w/-])docs\/[\w/-]+\.(?:md|png)(?:#[\w-]+)?/g

/** Git is not asked, since an unpacked copy has no repository. */
function filesOf(root) {
  const ignored = new Set(['.git', ...read(root, '.gitignore').split('\n')])
  const filesIn = (folder) =>
    fs
      .readdirSync(path.join(root, folder), { withFileTypes: true })
      .filter((entry) => !ignored.has(entry.name) && !entry.isSymbolicLink())
      .flatMap((entry) => {
        const name = path.posix.join(folder, entry.name)
        return entry.isDirectory() ? filesIn(name) : name
      })
  return filesIn('.')
}

const read = (root, file) => fs.readFileSync(path.join(root, file), 'utf8')

/** GitHub's rule: lower case, no punctuation, hyphens for spaces, and a number for a repeat. */
function anchorOf(heading, taken) {
  const slug = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-')
  let anchor = slug
  for (let repeat = 1; taken.has(anchor); repeat += 1) anchor = `${slug}-${repeat}`
  return anchor
}

/** Reads the rendered page, so that links in raw HTML count and those in code do not. */
function parsePage(source) {
  const page = { anchors: new Set(), links: [] }
  let text = ''
  new Parser({
    onopentag(tag, { href, src }) {
      if (/^h\d$/.test(tag)) text = ''
      const link = href ?? src
      if (link !== undefined && !OTHER_SITE.test(link)) page.links.push(link)
    },
    ontext: (more) => (text += more),
    onclosetag(tag) {
      if (/^h\d$/.test(tag)) page.anchors.add(anchorOf(text, page.anchors))
    },
  }).end(markdown.render(source))
  return page
}

function resolve(from, link) {
  const [name, anchor] = link.split('#').map(decodeURIComponent)
  const folder = name.startsWith('/') ? '.' : path.posix.dirname(from)
  return { file: name ? path.posix.join(folder, name).replace(/\/$/, '') : from, anchor }
}

/** Gives one line for each fault. Links to other sites are not followed. */
export function linkFaults(root) {
  const files = filesOf(root)
  const pages = new Map(
    files.filter((file) => file.endsWith('.md')).map((file) => [file, parsePage(read(root, file))]),
  )

  function faultsOf(from, link, { file, anchor }) {
    // The list, and not the disk, so that a wrong case also fails on macOS.
    if (!files.some((each) => each === file || each.startsWith(`${file}/`)))
      return [`${from}: ${link} leads to no file`]
    if (anchor && pages.get(file)?.anchors.has(anchor) === false)
      return [`${from}: ${link} leads to no heading`]
    return []
  }

  const ofLinks = [...pages].flatMap(([from, { links }]) =>
    links.flatMap((link) => faultsOf(from, link, resolve(from, link))),
  )
  const ofMentions = files
    .filter((file) => !pages.has(file))
    .flatMap((from) =>
      (read(root, from).match(DOCS_PATH) ?? []).flatMap((mention) =>
        faultsOf(from, mention, resolve(from, `/${mention}`)),
      ),
    )

  // A set's loop also visits what is added meanwhile.
  const reached = new Set([ENTRANCE])
  for (const from of reached)
    for (const link of pages.get(from)?.links ?? []) reached.add(resolve(from, link).file)
  const ofOrphans = files
    .filter((file) => PAGE_OR_PICTURE.test(file) && !reached.has(file))
    .map((file) => `${file}: no chain of links leads to it from ${ENTRANCE}`)

  return [...ofLinks, ...ofMentions, ...ofOrphans]
}
