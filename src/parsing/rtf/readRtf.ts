import { CAPS } from '../caps.ts'
import { CommentedText } from '../content/CommentedText.ts'
import { Story } from '../content/Story.ts'
import { aside, type Emphasis, type FlowingDocument, singlePage } from '../content/tree.ts'
import { damaged, tooDeep } from '../refusal.ts'
import { decodeCodePage } from '../text/decodeText.ts'
import { HidingStyles } from './HidingStyles.ts'
import { type Token, tokens } from './tokens.ts'
import {
  ASIDES,
  CHARACTERS,
  CODE_PAGES,
  DOCUMENT_CODE_PAGES,
  ENTERED,
  MARGINS,
  SKIPPED,
} from './vocabulary.ts'

/** What a group inherits, and what ends with it. */
type Group = {
  story: Story
  target: 'text' | 'fonts' | 'styles' | 'listMarker' | 'nothing'
  emphasis: Emphasis
  paragraph: { style?: number; headingLevel?: number; listLevel?: number; isInTable?: boolean }
  font?: number
  /** Word may name a second font, which applies to double-byte text. */
  asianFont?: number
  isDoubleByte?: boolean
  isDeleted?: boolean
  /** Unless this is set, the styles decide. */
  isHidden?: boolean
  characterStyle?: number
  /** The mark of a comment has come, which Word may write as hidden text. */
  hasCommentMark?: boolean
  /** In the style sheet, the style that this one builds on. */
  baseStyle?: number
  /** How many characters follow each `\u` for readers that lack Unicode. */
  fallbackLength: number
}

class RtfReader {
  readonly #body = new Story()
  readonly #asides = new Map([...ASIDES.values()].map((label) => [label, new Story()]))
  readonly #fontCodePages = new Map<number | undefined, number | undefined>()
  readonly #styleNames = new Map<number | undefined, string>()
  readonly #hidingStyles = new HidingStyles()
  /** A comment names its stretch only once it has begun, so the latest stretch is taken for it. */
  readonly #commented = new CommentedText<'latest'>()
  readonly #outer: Group[] = []
  #group: Group = {
    story: this.#body,
    target: 'text',
    emphasis: {},
    paragraph: {},
    fallbackLength: 1,
  }
  #codePage = 1252
  #defaultFont: number | undefined
  /** Bytes wait, because the two halves of a character may come as separate escapes. */
  #bytes = ''
  #text = ''
  #listMarker = ''
  #fallbackLeft = 0
  #isOptional = false
  #followsShownText = true

  read(file: Buffer): FlowingDocument {
    for (const token of tokens(file)) {
      this.#take(token)
      if (this.#outer.length === 0) return this.#toDocument()
    }
    // Writers do forget the last brace, so a missing one costs only a note.
    this.#flush()
    return { ...this.#toDocument(), note: 'The file ends early, so some of it may be missing.' }
  }

  #toDocument(): FlowingDocument {
    const [header = [], ...others] = [...this.#asides].map(([label, story]) =>
      aside(label, story.finish()),
    )
    return singlePage([...header, ...this.#body.finish(), ...others.flat()])
  }

  #take(token: Token): void {
    if (token.kind === 'bytes') {
      if (this.#group.target !== 'nothing') this.#bytes += token.bytes.slice(this.#fallbackLeft)
      this.#fallbackLeft = Math.max(0, this.#fallbackLeft - token.bytes.length)
      return
    }
    this.#fallbackLeft = 0
    if (token.kind === 'control' && token.word === 'u') {
      this.#decode()
      this.#text += String.fromCharCode(token.value ?? 0xfffd)
      this.#fallbackLeft = this.#group.fallbackLength
      return
    }
    if (token.kind === 'control' && token.word === 'uc') {
      this.#group.fallbackLength = Math.max(0, token.value ?? 1)
      return
    }
    this.#flush()
    if (token.kind === 'control') this.#control(token.word, token.value)
    else if (token.kind === 'open') this.#open()
    else this.#close()
  }

  #open(): void {
    const group = this.#group
    if (this.#outer.push(group) > CAPS.depth) throw tooDeep()
    this.#group = { ...group, emphasis: { ...group.emphasis }, paragraph: { ...group.paragraph } }
  }

  #close(): void {
    const outer = this.#outer.pop()
    if (!outer) throw damaged()
    if (outer.story !== this.#group.story || this.#outer.length === 0) this.#endParagraph()
    this.#group = outer
  }

  #decode(): void {
    if (!this.#bytes) return
    const { font = this.#defaultFont, asianFont, isDoubleByte } = this.#group
    const codePage =
      (isDoubleByte ? this.#fontCodePages.get(asianFont) : undefined) ??
      this.#fontCodePages.get(font) ??
      this.#codePage
    this.#text += decodeCodePage(Buffer.from(this.#bytes, 'latin1'), codePage)
    this.#bytes = ''
  }

  #flush(): void {
    this.#decode()
    const { target } = this.#group
    if (target === 'text' && this.#text) this.#addText(this.#text)
    else if (target === 'listMarker') this.#listMarker += this.#text
    else if (target === 'styles' && this.#text.trim()) this.#defineStyle(this.#text)
    this.#text = ''
  }

  #addText(text: string): void {
    const { story, emphasis, isDeleted } = this.#group
    const isShown = this.#isShown()
    if (isShown) story.addText(text, emphasis)
    if (isDeleted || !text.trim() || story === this.#asides.get('Comments')) return
    this.#commented.add(isShown)
    this.#followsShownText = isShown
  }

  /** A note or a box goes with the text that it hangs from, though it resets its own format. */
  #showsAside(label: string): boolean {
    if (label !== 'Comments') return MARGINS.has(label) || this.#isShown()
    const { isDeleted, hasCommentMark = false } = this.#group
    const byStretch = this.#commented.end('latest')
    return (
      !isDeleted && (byStretch ?? (this.#isShown() || (hasCommentMark && this.#followsShownText)))
    )
  }

  #defineStyle(name: string): void {
    const { paragraph, characterStyle, baseStyle, isHidden } = this.#group
    if (characterStyle === undefined) this.#styleNames.set(paragraph.style, name)
    this.#hidingStyles.define(characterStyle ?? paragraph.style ?? 0, { baseStyle, isHidden })
  }

  #isShown(): boolean {
    const { isDeleted, isHidden, characterStyle, paragraph } = this.#group
    const styles = this.#hidingStyles
    return (
      !isDeleted &&
      !(isHidden ?? styles.hides(characterStyle) ?? styles.hides(paragraph.style ?? 0))
    )
  }

  #endParagraph(): void {
    const { style, headingLevel, listLevel = 0, isInTable } = this.#group.paragraph
    const named = /^\s*(?:title|heading ([1-9]))\b/i.exec(this.#styleNames.get(style) ?? '')
    const isNumbered = /\d|\w[.)]/.test(this.#listMarker)
    const number = Number(this.#listMarker.match(/\d{1,6}/g)?.at(-1)) || undefined
    const role = {
      headingLevel: named ? Number(named[1] ?? 1) - 1 : headingLevel,
      list: this.#listMarker ? { level: listLevel, isNumbered, number } : undefined,
    }
    this.#group.story.endParagraph(role, isInTable)
    this.#listMarker = ''
  }

  #control(word: string, value: number | undefined): void {
    const group = this.#group
    const isOptional = this.#isOptional
    this.#isOptional = word === '*'
    // Unicode text comes after its stand-in, in the same group.
    if (word === 'ud' && this.#outer.at(-2)?.target === 'text') group.target = 'text'
    if (group.target === 'nothing') return

    const label = ASIDES.get(word) ?? ''
    const story = this.#asides.get(label)
    if (word === 'atrfstart') this.#commented.start('latest')
    if (word === 'chatn') group.hasCommentMark = true
    if (story && !this.#showsAside(label)) group.target = 'nothing'
    else if (story)
      this.#group = {
        ...group,
        ...(label === 'Comments' && { isHidden: undefined, characterStyle: undefined }),
        story,
        emphasis: {},
        paragraph: {},
      }
    else if (SKIPPED.has(word) || word === 'upr' || (isOptional && !ENTERED.has(word)))
      group.target = 'nothing'
    else if (word === 'fonttbl') group.target = 'fonts'
    else if (word === 'stylesheet') group.target = 'styles'
    else if (word === 'listtext' || word === 'pntext') group.target = 'listMarker'
    else {
      this.#text += CHARACTERS.get(word) ?? ''
      this.#setEncoding(word, value)
      this.#setEmphasis(word, value !== 0)
      this.#setParagraph(word, value)
      if (group.target === 'text') this.#structure(word)
    }
  }

  #setEncoding(word: string, value = 0): void {
    const group = this.#group
    if (word === 'f') group.font = value
    else if (word === 'af' && group.isDoubleByte) group.asianFont = value
    else if (['dbch', 'loch', 'hich'].includes(word)) group.isDoubleByte = word === 'dbch'
    else if (word === 'deff') this.#defaultFont = value
    else if (word === 'ansicpg') this.#codePage = value
    else if (word === 'fcharset') this.#fontCodePages.set(group.font, CODE_PAGES[value])
    else if (word === 'cpg') this.#fontCodePages.set(group.font, value)
    else this.#codePage = DOCUMENT_CODE_PAGES.get(word) ?? this.#codePage
  }

  #setEmphasis(word: string, isOn: boolean): void {
    const group = this.#group
    const { emphasis } = group
    if (word === 'b' || word === 'i' || word === 'sub') emphasis[word] = isOn
    else if (word === 'super') emphasis.sup = isOn
    else if (word === 'nosupersub') emphasis.sup = emphasis.sub = false
    else if (word === 'ul' || word === 'ulnone') emphasis.u = isOn && word === 'ul'
    else if (word === 'strike') emphasis.s = isOn
    else if (word === 'deleted' || word === 'mvf') group.isDeleted = isOn
    else if (word === 'v') group.isHidden = isOn
    else if (word === 'plain') {
      this.#group = {
        ...group,
        emphasis: {},
        font: undefined,
        isDoubleByte: false,
        isDeleted: false,
        isHidden: undefined,
        characterStyle: undefined,
      }
    }
  }

  #setParagraph(word: string, value = 0): void {
    const { paragraph } = this.#group
    if (word === 'pard') this.#group.paragraph = {}
    else if (word === 's') paragraph.style = value
    else if (word === 'cs') this.#group.characterStyle = value
    else if (word === 'sbasedon') this.#group.baseStyle = value
    else if (word === 'outlinelevel' && value >= 0 && value < 9) paragraph.headingLevel = value
    else if (word === 'ilvl') paragraph.listLevel = value
    else if (word === 'intbl') paragraph.isInTable = true
  }

  #structure(word: string): void {
    const { story } = this.#group
    if (['par', 'sect', 'nestcell'].includes(word)) this.#endParagraph()
    else if (['line', 'page', 'column'].includes(word)) story.breakLine()
    else if (word === 'row') story.endRow()
    else if (word === 'cell') {
      story.endCell()
      this.#listMarker = ''
    }
  }
}

export const readRtf = (file: Buffer): FlowingDocument => new RtfReader().read(file)
