import { messageOf } from '../../../core/messageOf.ts'
import type { ChosenFile } from './chosenFiles.ts'
import type { Uploader } from './createUploader.ts'
import { type Entry, NO_DESCRIPTION, type State } from './types.ts'

const AT_ONCE = 3

export const isUnderWay = ({ state }: Entry) => state === 'waiting' || state === 'sending'

/** The files of one upload and how far each is. It lives outside React, so that it can outlast a page. */
export class Batch {
  #entries: Entry[] = []
  #nextKey = 0
  readonly #transfers = new Map<number, AbortController>()
  readonly #listeners = new Set<() => void>()

  constructor(files: ChosenFile[]) {
    this.add(files)
  }

  readonly entries = () => this.#entries

  readonly subscribe = (listener: () => void) => {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  add(files: ChosenFile[]): void {
    const added = files.map((chosen): Entry => ({
      ...chosen,
      key: this.#nextKey++,
      name: chosen.file.name,
      own: NO_DESCRIPTION,
      state: 'chosen',
      sent: 0,
    }))
    this.#set([...this.#entries, ...added])
  }

  remove(key: number): void {
    this.#set(this.#entries.filter((entry) => entry.key !== key))
  }

  change(key: number, change: Partial<Entry>): void {
    this.#changeAll((entry) => entry.key === key, change)
  }

  /** Cancels one file, or all that are under way. */
  cancel(key?: number): void {
    const isMeant = (each: number) => key === undefined || each === key
    this.#changeAll((entry) => entry.state === 'waiting' && isMeant(entry.key), {
      state: 'cancelled',
    })
    for (const [each, transfer] of this.#transfers) if (isMeant(each)) transfer.abort()
  }

  /** Sends the files that are in one state, a few at a time. One that fails does not stop the rest. */
  async send(state: State, file: Uploader): Promise<void> {
    const restart = { state: 'waiting', sent: 0, problem: undefined } as const
    this.#changeAll((entry) => entry.state === state, restart)
    const next = () => this.#entries.find((entry) => entry.state === 'waiting')
    const work = async () => {
      for (let entry = next(); entry; entry = next()) await this.#sendOne(entry, file)
    }
    const askBeforeLeaving = (event: Event) => event.preventDefault()
    addEventListener('beforeunload', askBeforeLeaving)
    await Promise.all(Array.from({ length: AT_ONCE }, work))
    removeEventListener('beforeunload', askBeforeLeaving)
  }

  async #sendOne(entry: Entry, file: Uploader): Promise<void> {
    const { key } = entry
    const transfer = new AbortController()
    const { signal } = transfer
    this.#transfers.set(key, transfer)
    this.change(key, { state: 'sending' })
    try {
      const onProgress = (sent: number) => this.change(key, { sent })
      const { duplicates } = await file(entry, { signal, onProgress })
      this.change(key, { state: 'done', sent: 1, duplicates })
    } catch (error) {
      const failure = { state: 'failed', problem: messageOf(error) } as const
      this.change(key, signal.aborted ? { state: 'cancelled' } : failure)
    } finally {
      this.#transfers.delete(key)
    }
  }

  #changeAll(isMeant: (entry: Entry) => boolean, change: Partial<Entry>): void {
    this.#set(this.#entries.map((entry) => (isMeant(entry) ? { ...entry, ...change } : entry)))
  }

  #set(entries: Entry[]): void {
    this.#entries = entries
    this.#listeners.forEach((listener) => listener())
  }
}
