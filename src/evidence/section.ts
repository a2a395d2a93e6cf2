export type Row = Record<string, unknown>

/** One table of the evidence: a CSV file, and a part of the summary. */
export type Section = {
  file: string
  title: string
  note: string
  /** The CSV's header, and the summary's. A column without a title is only in the CSV. */
  columns: Record<string, string | null>
  /** In batches, so that a long history is never in memory at once. */
  rows: () => AsyncIterable<Row[]>
}

export const inOneBatch = (load: () => Promise<Row[]>): Section['rows'] =>
  async function* () {
    yield await load()
  }
