type Style = { baseStyle: number | undefined; isHidden: boolean | undefined }

/** Word repeats a style's format wherever it is used, but other writers only name the style. */
export class HidingStyles {
  readonly #styles = new Map<number | undefined, Style>()

  /** Styles of paragraphs and of characters share one range of numbers. */
  define(number: number, style: Style): void {
    this.#styles.set(number, style)
  }

  /** Undefined if neither the style nor any that it builds on says. */
  hides(number: number | undefined): boolean | undefined {
    let style = this.#styles.get(number)
    // Styles may build on each other in a circle.
    for (let steps = this.#styles.size; style && steps > 0; steps--) {
      if (style.isHidden !== undefined) return style.isHidden
      style = this.#styles.get(style.baseStyle)
    }
    return undefined
  }
}
