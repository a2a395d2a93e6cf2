// What an OpenDocument's styles and conditions hide.
import { child, elementsOf, findAll, isTrue, type XmlElement } from './xml.ts'

type Family = 'paragraph' | 'text' | 'table' | 'drawing-page'

/** In hidden text, only these can hold a part that is shown again. */
const TEXT_WRAPPERS = new Set(['span', 'a', 'meta'])

/** The element whose condition can hide this one. */
function switchOf(node: XmlElement): XmlElement | undefined {
  const { name, attributes } = node
  if (name === 'p' || name === 'h') return hidingFieldIn(node)
  const isConditional = name === 'section' && attributes.display === 'condition'
  return isConditional || name === 'hidden-text' ? node : undefined
}

const hidingFieldIn = (parent: XmlElement): XmlElement | undefined =>
  elementsOf(parent)
    .map((node) => (TEXT_WRAPPERS.has(node.name) ? hidingFieldIn(node) : node))
    .find((node) => node?.name === 'hidden-paragraph' && conditionHides(node) !== false)

/** Undefined where the file does not record the outcome, and the formula is no constant. */
function conditionHides({ attributes }: XmlElement): boolean | undefined {
  const constant = /^(?:\w+:)?\s*(0|1|true|false)\s*$/i.exec(attributes.condition ?? '')?.[1]
  const outcome = attributes['is-hidden'] ?? constant?.toLowerCase()
  return outcome === undefined ? undefined : isTrue(outcome)
}

/** What may or may not be hidden is marked like a hidden shape, so that it is neither lost nor leaked. */
function isSwitchedOff(node: XmlElement): boolean {
  const condition = switchOf(node)
  if (!condition) return node.name === 'section' && node.attributes.display === 'none'
  const hides = conditionHides(condition)
  if (hides === undefined) node.attributes.display = 'none'
  return hides === true
}

export class OpenDocumentStyles {
  readonly #styles = new Map<string, XmlElement>()

  /** A later root's style replaces an earlier one's of the same name. */
  constructor(...roots: XmlElement[]) {
    for (const root of roots) this.add(root)
  }

  add(root: XmlElement): void {
    for (const style of [...findAll(root, 'default-style'), ...findAll(root, 'style')])
      this.#styles.set(`${style.attributes.family} ${style.attributes.name ?? ''}`, style)
  }

  masterPageOf(sheet: XmlElement): string | undefined {
    return this.#inherited('table', sheet, ({ attributes }) => attributes['master-page-name'])
  }

  hidesSheet(sheet: XmlElement): boolean {
    return this.#property('table', sheet, 'table-properties', 'display') === 'false'
  }

  hidesSlide(slide: XmlElement): boolean {
    return (
      this.#property('drawing-page', slide, 'drawing-page-properties', 'visibility') === 'hidden'
    )
  }

  /** Takes hidden text out of the XML, with the notes, frames and pictures that are in it. */
  pruneText(parent: XmlElement, isHidden = false): void {
    parent.children = parent.children.filter((node) => {
      if (typeof node === 'string') return !isHidden
      if (isSwitchedOff(node) || (isHidden && !TEXT_WRAPPERS.has(node.name))) return false
      const isParagraph = node.name === 'p' || node.name === 'h'
      const display =
        isParagraph || TEXT_WRAPPERS.has(node.name)
          ? this.#property(isParagraph ? 'paragraph' : 'text', node, 'text-properties', 'display')
          : undefined
      const hides = display === undefined ? isHidden : display !== 'true'
      this.pruneText(node, hides)
      return !hides || node.children.length > 0
    })
  }

  #property(family: Family, node: XmlElement, group: string, name: string): string | undefined {
    return this.#inherited(family, node, (style) => child(style, group)?.attributes[name])
  }

  #inherited(
    family: Family,
    { attributes }: XmlElement,
    valueOf: (style: XmlElement) => string | undefined,
  ): string | undefined {
    const classes = attributes['class-names']?.split(' ') ?? []
    const seen = new Set<XmlElement>()
    // The family's default style has no name.
    for (const name of [attributes['style-name'], ...classes.reverse(), '']) {
      let style = this.#styles.get(`${family} ${name}`)
      while (style && !seen.has(style)) {
        const value = valueOf(style)
        if (value !== undefined) return value
        seen.add(style)
        style = this.#styles.get(`${family} ${style.attributes['parent-style-name']}`)
      }
    }
    return undefined
  }
}
