import { messageOf } from '../../../core/messageOf.ts'
import type { NodeDoc } from '../../../core/types.ts'
import { ApiError } from '../../api/index.ts'
import type { KeptText } from './keptText.ts'

const PAUSE_MS = 800
const RETRY_MS = 10_000

export type Note = Pick<NodeDoc, 'content' | 'draftContent' | 'revision' | 'version'>

type NoteServer = {
  /** False while offline, and once the writer has signed out: a save can fall due after that. */
  isReachable: () => boolean
  read: () => Promise<Note>
  saveDraft: (content: string, baseRevision: number) => Promise<Note>
  /** Ends the draft, and makes a version if the text is new. */
  saveVersion: (content: string, baseRevision: number) => Promise<Note>
}

type Writing = {
  text: string
  status: 'current' | 'draft' | 'saving' | 'offline' | 'failed' | 'conflict'
  /** The server's text, which in a conflict is the other person's. */
  theirs: string
  reason: string
  /** The text is neither saved nor kept in the browser. */
  isAtRisk: boolean
}

const textOf = (note: Note) => note.draftContent ?? note.content ?? ''

/** Keeps the text being written in step with the server, and never saves over unseen changes. */
export class Autosave {
  private readonly server: NoteServer
  private readonly kept: KeptText
  private readonly listeners = new Set<() => void>()
  private note: Note
  private text: string
  /** The server's text that `text` was made from. */
  private base: string
  /** A save whose answer was lost may have arrived, and is then no conflict. */
  private lastSent: string | undefined
  private reason = ''
  private queue: Promise<unknown> = Promise.resolve()
  private timer: ReturnType<typeof setTimeout> | undefined
  private writing: Writing

  constructor(note: Note, server: NoteServer, kept: KeptText) {
    const unsaved = kept.read()
    this.server = server
    this.kept = kept
    this.note = note
    this.text = unsaved?.text ?? textOf(note)
    this.base = unsaved && unsaved.text !== textOf(note) ? unsaved.base : textOf(note)
    this.writing = this.describe(false)
  }

  readonly current = () => this.writing

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  readonly type = (text: string) => {
    this.kept.forget(this.text)
    this.text = text
    this.publish()
    this.saveAfter(PAUSE_MS)
  }

  readonly saveDraft = () => {
    clearTimeout(this.timer)
    const save = async () => {
      if (this.text !== this.base && this.server.isReachable())
        await this.send('saveDraft', () => this.text)
    }
    this.inTurn(save).catch((error) => {
      // A refusal would only be repeated, and audited each time.
      const isRefused = error instanceof ApiError && error.code !== undefined
      if (!isRefused && this.listeners.size > 0) this.saveAfter(RETRY_MS)
    })
  }

  /** Gives the saved note, or nothing if there is a conflict. */
  readonly saveVersion = () => this.inTurn(() => this.send('saveVersion', () => this.text))

  readonly discard = () =>
    this.inTurn(async () => {
      // Read anew for each try, since a colleague may have saved this very draft meanwhile.
      const saved = await this.send('saveVersion', () => this.note.content ?? '')
      if (saved) this.takeTheirs()
    })

  readonly keepMine = () => {
    this.base = textOf(this.note)
    this.publish()
    this.saveDraft()
  }

  readonly takeTheirs = () => {
    this.kept.forget(this.text)
    this.text = this.base = textOf(this.note)
    this.publish()
  }

  /** Takes in the note as the page has loaded it. With nothing unsaved, its text is shown. */
  receive(note: Note): void {
    if (note.revision <= this.note.revision) return
    if (this.text === this.base && this.lastSent === undefined) this.text = textOf(note)
    this.learn(note)
    this.publish()
  }

  private learn(note: Note): void {
    const theirs = textOf(note)
    if (theirs === this.text || theirs === this.lastSent) this.base = theirs
    this.note = note
  }

  private get hasConflict() {
    return this.base !== textOf(this.note)
  }

  private saveAfter(delay: number): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(this.saveDraft, delay)
  }

  /** One write at a time, since each needs the revision that the last one made. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(work)
    this.queue = done
      .then(
        () => (this.reason = ''),
        (error) => (this.reason = messageOf(error)),
      )
      .then(() => this.publish())
    return done
  }

  private async send(
    how: 'saveDraft' | 'saveVersion',
    currentText: () => string,
  ): Promise<Note | undefined> {
    const [text, earlier] = [currentText(), this.lastSent]
    if (this.hasConflict) return undefined
    try {
      this.lastSent = text
      this.note = await this.server[how](text, this.note.revision)
      this.base = text
      this.lastSent = undefined
      return this.note
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== 'node.stale_revision') throw error
      this.lastSent = earlier
      // A new name or tag also raises the revision, and is no conflict.
      this.learn(await this.server.read())
      return this.send(how, currentText)
    }
  }

  private status(): Writing['status'] {
    if (this.hasConflict) return 'conflict'
    if (this.text === this.base)
      return this.text === (this.note.content ?? '') ? 'current' : 'draft'
    if (!this.server.isReachable()) return 'offline'
    return this.reason ? 'failed' : 'saving'
  }

  private describe(isAtRisk: boolean): Writing {
    const { text, reason } = this
    return { text, reason, isAtRisk, status: this.status(), theirs: textOf(this.note) }
  }

  private publish(): void {
    const { text, base } = this
    const isSaved = text === textOf(this.note)
    if (isSaved) {
      this.base = text
      this.kept.forget(text)
    }
    this.writing = this.describe(!isSaved && !this.kept.write({ text, base }))
    for (const listener of this.listeners) listener()
  }
}
