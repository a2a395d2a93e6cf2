import { chunksOf } from '../src/documents/search/chunks.ts'
import { READER_REVISION } from '../src/parsing/revisions.ts'
import { insert, seededRandom, withoutIndexes } from './organisation.js'

const TEXTS = 100_000
const WORDS_IN_TEXT = 60
const VOCABULARY = 50_000
const BATCH_SIZE = 10_000

/** In half of the texts. */
export const COMMON_WORD = 'contract'
/** In one text of a thousand. */
export const RARE_WORD = 'escrow'

/** Gives texts to documents all over the tree, split into words by the product's own code. */
export async function addTexts(db) {
  const random = seededRandom(7)
  const word = () =>
    Math.floor(VOCABULARY ** random.next())
      .toString(26)
      .replaceAll(/\d/g, (digit) => 'qrstuvwxyz'[digit])
      .padStart(5, 'z')
  const { rows } = await db.query(
    `select id from nodes where kind = 'document' order by md5(id::text) limit $1`,
    [TEXTS],
  )
  console.log(`Indexing ${rows.length} texts...`)
  await withoutIndexes(db, 'chancery_words', async () => {
    for (let start = 0; start < rows.length; start += BATCH_SIZE) {
      const chunks = rows.slice(start, start + BATCH_SIZE).flatMap(({ id }, at) => {
        const words = Array.from({ length: WORDS_IN_TEXT }, word)
        if (at % 2 === 0) words[10] = COMMON_WORD
        if (at % 1000 === 1) words[20] = RARE_WORD
        return [...chunksOf(words.join(' '))].map((chunk, index) => ({
          node_id: id,
          chunk: index + 1,
          revision: READER_REVISION,
          ...chunk,
        }))
      })
      await insert(db, 'chancery_words', chunks)
    }
  })
  await db.query('vacuum analyze chancery_words')
}
