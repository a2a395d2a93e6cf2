/**
 * Word may write the mark of any comment as hidden text, and may leave the mark visible when the
 * text is hidden. So a comment is judged by the stretch of text that it is about.
 */
export class CommentedText<Id> {
  readonly #counts = { shown: 0, hidden: 0 }
  readonly #starts = new Map<Id, { shown: number; hidden: number }>()

  start(id: Id): void {
    this.#starts.set(id, { ...this.#counts })
  }

  add(isShown: boolean): void {
    this.#counts[isShown ? 'shown' : 'hidden']++
  }

  /** Is any of the stretch shown? Undefined if it has no text, or never began. */
  end(id: Id): boolean | undefined {
    const { shown, hidden } = this.#starts.get(id) ?? this.#counts
    this.#starts.delete(id)
    if (this.#counts.shown > shown) return true
    return this.#counts.hidden > hidden ? false : undefined
  }
}
