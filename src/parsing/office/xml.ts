import { Parser } from 'htmlparser2'

import { CAPS } from '../caps.ts'
import { damaged, Refusal, tooDeep } from '../refusal.ts'

/** Names lose their prefixes, which differ between writers. A prefixed `id` is also `:id`. */
export type XmlElement = {
  name: string
  attributes: Record<string, string | undefined>
  children: (XmlElement | string)[]
}

/** Sees each element as it closes. One for which it returns true is not kept in the tree. */
export type Consumer = (node: XmlElement, parent: XmlElement, ancestors: XmlElement[]) => boolean

const localName = (name: string) => name.slice(name.indexOf(':') + 1)

export async function parseXml(
  chunks: AsyncIterable<string> | Iterable<string>,
  consume?: Consumer,
): Promise<XmlElement> {
  const root: XmlElement = { name: '', attributes: {}, children: [] }
  const open = [root]
  const current = () => open.at(-1) ?? root

  const parser = new Parser(
    {
      onopentag(name, prefixed) {
        if (open.length > CAPS.depth) throw tooDeep()
        const attributes: XmlElement['attributes'] = {}
        for (const key in prefixed) {
          if (key.endsWith(':id')) attributes[':id'] = prefixed[key]
          attributes[localName(key)] ??= prefixed[key]
        }
        open.push({ name: localName(name), attributes, children: [] })
      },
      onclosetag() {
        const node = open.pop()
        if (node && !consume?.(node, current(), open)) current().children.push(node)
      },
      ontext: (text) => void current().children.push(text),
      onprocessinginstruction(_name, declaration) {
        if (!declaration.includes('!ENTITY')) return
        throw new Refusal('failed', 'The file defines XML entities, which can expand without end.')
      },
    },
    { xmlMode: true },
  )
  for await (const chunk of chunks) parser.write(chunk)
  if (open.length > 1) throw damaged()
  return root
}

export const elementsOf = (node: XmlElement | undefined): XmlElement[] =>
  node?.children.filter((each) => typeof each !== 'string') ?? []

/** Follows a path of names, taking the first match at each step. */
export const child = (node: XmlElement | undefined, ...path: string[]): XmlElement | undefined =>
  path.reduce((parent, name) => elementsOf(parent).find((each) => each.name === name), node)

/** The outermost elements of that name below the node. */
export const findAll = (node: XmlElement | undefined, name: string): XmlElement[] =>
  elementsOf(node).flatMap((each) => (each.name === name ? [each] : findAll(each, name)))

export const textOf = (node: XmlElement | string | undefined): string =>
  typeof node === 'string' ? node : (node?.children.map(textOf).join('') ?? '')

export const isTrue = (value = ''): boolean => /^\s*(1|true|on)\s*$/.test(value)

export function numberFrom(text: string | undefined): number | undefined {
  const value = Number.parseInt(text ?? '', 10)
  return value >= 0 ? value : undefined
}
