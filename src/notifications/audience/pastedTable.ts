// Tells a pasted table from a list. Each row of a table means one person, so its other cells, such as
// a row number or a department, must not be taken for ids or usernames.

type Row = { cells: string[]; raw: string }

export type Table = {
  /** The cells that name people, and the lines that are no part of the table. */
  lines: string[]
  warnings: string[]
  /** Numbers that count as ids, although they could be cells of a table. */
  doubtful?: string[]
}

const DELIMITERS = ['\t', ';', ',', '|', '；', '，']
const BETWEEN_ENTRIES = /[,;，；\r\n]/
const MOST_ROWS_NAMED = 20
const MOST_HEADINGS = 10

const ADDRESS = /[^\s@]@[^\s@]/
const NEARLY_AN_ADDRESS = /@|\.\p{L}{2,}$/u
const NUMBER = /^(#?[-+]?\d[\d.,]*|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12})$/i
const EMAIL_HEADING = /(^|[\s_"])e[-_ ]?mails?([-_ ]?addr?ess(es|e)?)?($|[\s:"])/i
const OTHER_HEADING = /^(mail|add?ress?e?|contact|recipient|courriel|correo)s?$/i
const FULL_NAME = /^[^,;]*\p{L} +\p{L}[^,;]*$/u
/** Markdown's line below the headings. */
const RULE = /^[|: ]*-[-|: ]*$/
/** In a table without addresses, the first of these that heads a column says which one names people. */
const KEY_HEADINGS = [/^(user[-_ ]?name|login)$/i, /^user([-_ ]?id)?$/i, /^id$/i]

const isAddress = (cell: string) => ADDRESS.test(cell)
const isNumber = (cell = '') => NUMBER.test(cell)
const headsAddresses = (cell = '') => EMAIL_HEADING.test(cell) || OTHER_HEADING.test(cell)
const addressAt = ({ cells }: Row) => cells.findIndex(isAddress)
const filled = ({ cells }: Row) => cells.filter(Boolean)
const hasOneAddress = ({ cells }: Row) => cells.filter(isAddress).length === 1
const hasOtherCells = (row: Row) => filled(row).length > 1 && !filled(row).every(isAddress)
/** People put a space after a comma, and programs do not. */
const isExported = ({ raw }: { raw: string }) => !/[,;] /.test(raw)
const piecesOf = (text: string) => text.split(BETWEEN_ENTRIES).map((piece) => piece.trim())
const numbersIn = (lines: string[]) => lines.flatMap(piecesOf).filter(isNumber)

function kindOf(cell: string) {
  if (isNumber(cell)) return 'number'
  return NEARLY_AN_ADDRESS.test(cell) ? 'address' : 'text'
}

/** Not csv-parse, which makes an error for each row of another width, and so takes seconds over a list. */
function rowsOf(text: string, delimiter: string): Row[] {
  const ends = `${delimiter}\\r\\n`
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${ends}]*))([${ends}]|$)`, 'g')
  const rows: Row[] = []
  let cells: string[] = []
  let start = 0
  for (const { 0: whole, 1: quoted, 2: plain = '', 3: end, index } of text.matchAll(cell)) {
    cells.push((quoted ?? plain).trim())
    if (end === delimiter) continue
    const raw = text.slice(start, index + whole.length).trim()
    if (cells.some(Boolean) && !RULE.test(raw)) rows.push({ cells, raw })
    cells = []
    start = index + whole.length
  }
  return rows
}

/** Do these two have the same kinds of value in the same columns? An empty cell fits any kind. */
function linesUp(one: Row, other: Row): boolean {
  if (one.cells.length !== other.cells.length) {
    if (!hasOneAddress(one) || !hasOneAddress(other)) return false
    const sharesNumbers = one.cells.some(
      (cell, columnIndex) => isNumber(cell) && isNumber(other.cells[columnIndex]),
    )
    const isAligned = addressAt(one) === addressAt(other) && isExported(one) && isExported(other)
    return sharesNumbers || isAligned
  }
  const columns = one.cells.map((cell, columnIndex) => {
    const below = other.cells[columnIndex] ?? ''
    const agrees = !cell || !below || kindOf(cell) === kindOf(below)
    return { agrees, isBlank: !cell && !below, hasAddress: isAddress(cell) || isAddress(below) }
  })
  const others = columns.filter(({ hasAddress, isBlank }) => !hasAddress && !isBlank)
  const agreeing = others.filter(({ agrees }) => agrees).length
  const addressesAgree = columns.every(({ hasAddress, agrees }) => !hasAddress || agrees)
  return addressesAgree && agreeing > 0 && agreeing * 2 >= others.length
}

function mostLineUp(rows: Row[]): boolean {
  const pairs = rows.slice(1).filter((row, index) => linesUp(rows[index] ?? row, row)).length
  return pairs > 0 && pairs * 2 >= rows.length - 1
}

const couldBeHeading = (row: Row) => filled(row).every((cell) => kindOf(cell) === 'text')

/** The rows above the first address, down to the one that heads the addresses; or else the first row. */
function headingsOf(wide: Row[], column: number): Row[] {
  const above = wide.slice(
    0,
    Math.min(
      wide.findIndex((row) => addressAt(row) >= 0),
      MOST_HEADINGS,
    ),
  )
  const last = above.findIndex((row) => headsAddresses(row.cells[column]))
  if (last >= 0) return above.slice(0, last + 1)
  return above.slice(0, 1).filter((row) => row.cells[column] && couldBeHeading(row))
}

function withAddresses(rows: Row[], delimiter: string): Table | undefined {
  const wide = rows.filter(({ cells }) => cells.length > 1)
  const people = wide.filter((row) => addressAt(row) >= 0 && hasOtherCells(row))
  const [model] = people
  if (!model) return undefined
  const [column, width] = [addressAt(model), model.cells.length]
  const headings = headingsOf(wide, column)
  const hasHeading = headings.some(
    (row) =>
      headsAddresses(row.cells[column]) ||
      (width > 2 && row.cells.length === width && isExported(row)),
  )
  const isLoneRow =
    rows.length === 1 &&
    hasOneAddress(model) &&
    isExported(model) &&
    model.cells.some((cell) => !isAddress(cell) && cell.includes(' '))
  const isBody = (row: Row) => !headings.includes(row)
  const isTable =
    delimiter === '\t' ||
    hasHeading ||
    isLoneRow ||
    mostLineUp(people) ||
    mostLineUp(wide.filter(isBody))
  if (!isTable) return undefined

  // A list may hold a stray row, such as a name and an address with a tab between, and still name ids.
  const isMostlyList =
    people.length * 2 < rows.filter((row) => addressAt(row) >= 0).length &&
    !people.some(({ cells }) => cells.some(isNumber))
  const warnings: string[] = []
  const lines = rows.filter(isBody).flatMap((row) => {
    const { cells, raw } = row
    // A row of a second table may have another delimiter.
    if (addressAt(row) >= 0 && (cells.length > 1 || isExported(row)))
      return cells.flatMap(piecesOf).filter(isAddress)
    if (cells.length === 1 && (isMostlyList || !isNumber(raw))) return raw
    const key = cells.length === width && cells[column]
    if (key && !isNumber(key)) return key
    warnings.push(`The row "${raw.slice(0, 255).toWellFormed()}" has no email address.`)
    return []
  })
  const rest = warnings.splice(MOST_ROWS_NAMED).length
  if (rest > 0) warnings.push(`${rest} more rows have none.`)
  return { lines, warnings, doubtful: numbersIn(lines) }
}

/** Usernames or ids under a heading, or usernames beside a column of numbers. */
function withoutAddresses(rows: Row[]): Table | undefined {
  const [first, ...rest] = rows
  if (!first || rest.length === 0 || filled(first).length < 2) return undefined
  const columnOf = (some: Row[], columnIndex: number) =>
    some.map(({ cells }) => cells[columnIndex] ?? '')
  const headed = KEY_HEADINGS.map((heading) => first.cells.findIndex((cell) => heading.test(cell)))
  const key = headed.find((columnIndex) => columnIndex >= 0)
  if (key !== undefined && couldBeHeading(first))
    return { lines: columnOf(rest, key), warnings: [] }

  const body = couldBeHeading(first) && rest.length > 1 ? rest : rows
  if (rest.some(({ cells }) => cells.length !== first.cells.length)) return undefined
  const columns = first.cells.map((_cell, columnIndex) => columnOf(body, columnIndex))
  const names = columns.find((cells) => cells.every((cell) => cell && !isNumber(cell)))
  if (!names || !columns.some((cells) => cells.every(isNumber))) return undefined
  const number = columns.indexOf(names) + 1
  const warning = `This was read as a table with usernames in column ${number}. If it is a list, put each entry on a line of its own.`
  return { lines: names, warnings: [warning] }
}

/**
 * A table from a PDF or a mail can arrive with one cell on each line. It shows by its rhythm, and by
 * a column of full names, which no list has.
 */
function withOneCellALine(lines: string[]): Table | undefined {
  const cells = lines.map((line) => line.trim()).filter(Boolean)
  const places = cells.flatMap((cell, columnIndex) => (isAddress(cell) ? columnIndex : []))
  const [first = 0, second = first] = places
  const width = second - first
  // A row whose address has a slip leaves a gap of its own width.
  if (width < 2 || places.some((place) => (place - first) % width !== 0)) return undefined
  const names = cells.filter((cell) => !isAddress(cell) && FULL_NAME.test(cell))
  if (names.length < places.length) return undefined
  // An address with a slip is kept, so that it gets its warning.
  return { lines: cells.filter((cell) => kindOf(cell) === 'address'), warnings: [] }
}

/** Keeps of a table what names people. Any other text comes back as it is. */
export function readTable(text: string): Table {
  const hasAddresses = isAddress(text)
  const addressed = text.split(/[\r\n]+/).filter(isAddress)
  const rowsWith = (delimiter: string) => addressed.filter((raw) => raw.includes(delimiter)).length
  // A cell may hold another delimiter, so the one that most rows have comes first.
  const delimiters = DELIMITERS.filter((each) => text.includes(each))
  for (const delimiter of delimiters.sort((a, b) => rowsWith(b) - rowsWith(a))) {
    const rows = rowsOf(text, delimiter)
    const table = hasAddresses ? withAddresses(rows, delimiter) : withoutAddresses(rows)
    if (table) return table
  }
  const lines = text.trim().split(/[\r\n]+/)
  const unrolled = withOneCellALine(lines)
  if (unrolled) return unrolled
  // One column, or columns set apart by spaces, can still have a heading.
  const [first = '', ...rest] = lines
  const isHeading = hasAddresses && EMAIL_HEADING.test(first) && !first.includes('@')
  const doubtful = numbersIn(addressed.filter((raw) => isExported({ raw })))
  return { lines: isHeading ? rest : [text], warnings: [], doubtful }
}
