import { listCounter } from '../content/listCounter.ts'
import type { ParagraphRole } from '../content/tree.ts'
import { child, findAll, numberFrom, type XmlElement } from './xml.ts'

const MAX_INHERITANCE = 10

export const valueAt = (node: XmlElement | undefined, ...path: string[]): string | undefined =>
  child(node, ...path)?.attributes.val

const indexed = (root: XmlElement, name: string, key: string) =>
  new Map(findAll(root, name).map((node) => [node.attributes[key], node]))

/** Makes a function that tells from a paragraph's properties whether it is a heading or an item. */
export function paragraphRoles(
  styleSheet: XmlElement,
  numbering: XmlElement,
): (properties: XmlElement | undefined) => ParagraphRole {
  const styles = indexed(styleSheet, 'style', 'styleId')
  const lists = indexed(numbering, 'num', 'numId')
  const definitions = indexed(numbering, 'abstractNum', 'abstractNumId')

  const count = listCounter()

  return (properties) => {
    const chain: XmlElement[] = []
    let style = styles.get(valueAt(properties, 'pStyle'))
    for (; style && chain.length < MAX_INHERITANCE; style = styles.get(valueAt(style, 'basedOn'))) {
      chain.push(style)
    }
    const inherited = (...path: string[]) =>
      [properties, ...chain.map((each) => child(each, 'pPr'))]
        .map((each) => valueAt(each, ...path))
        .find(Boolean)

    // Built-in styles keep their English names in every language.
    const name = valueAt(chain[0], 'name') ?? valueAt(properties, 'pStyle') ?? ''
    const heading = /^(?:title|heading ?([1-9]))$/i.exec(name)
    const headingLevel = heading ? Number(heading[1] ?? 1) - 1 : numberFrom(inherited('outlineLvl'))
    if (headingLevel !== undefined && headingLevel < 9) return { headingLevel }

    const listId = inherited('numPr', 'numId') ?? '0'
    if (listId === '0') return {}
    const level = Math.min(numberFrom(inherited('numPr', 'ilvl')) ?? 0, 8)
    const definition = definitions.get(valueAt(lists.get(listId), 'abstractNumId'))
    const rules = findAll(definition, 'lvl')[level]
    const format = valueAt(rules, 'numFmt') ?? 'bullet'
    const number = count(listId, level, numberFrom(valueAt(rules, 'start')))
    return format === 'none' ? {} : { list: { level, isNumbered: format !== 'bullet', number } }
  }
}
