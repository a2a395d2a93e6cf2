// Chooses among code pages by how much each reading looks like a language. chardet alone knows no
// DOS code page and is unsure of short texts, so it casts only one vote.
import chardet from 'chardet'
import iconv from 'iconv-lite'

type Scorer = (text: string, encoding: string) => number

const SAMPLE_BYTES = 16_384
const CHARDET_WEIGHT = 0.3
const PUNCTUATION = /[‘’“”„«»–—…•€£°§©®™±¿¡·×²³½№\u00a0─│═║]/

const WESTERN = [
  'éèêàâçùûîôëïœ',
  'äöüß',
  'áéíóúñü',
  'ãõçáéíóúâêôà',
  'åäöé',
  'æøåé',
  'àèéìòù',
  'áðéíóúýþæö',
  'äöšž',
]
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž']

const isAscii = (character: string) => character < '\x80'

/** Sums `weigh` over the letters beyond ASCII, and marks down what no word would hold. */
function scoreWords(text: string, weigh: (letter: string, word: string) => number): number {
  let score = 0
  for (const { 0: token, 1: word, index } of text.matchAll(/([\p{L}\p{M}]{1,60})|[^\0-\x7f]/gu)) {
    if (word) {
      const hasOddCase = /\p{Ll}\p{Lu}/u.test(word)
      const trust = word === word.toLowerCase() || /\p{Ll}/u.test(word) ? 1 : 0.8
      for (const letter of word) {
        if (!isAscii(letter)) score += hasOddCase ? -1 : trust * weigh(letter.toLowerCase(), word)
      }
    } else {
      const isInsideWord = /^\p{L}.\p{L}$/u.test(text.slice(index - 1, index + 2))
      const fits = PUNCTUATION.test(token) && (!isInsideWord || /[’–—\u00a0]/.test(token))
      score += fits ? 0.8 : -1
    }
  }
  return score
}

/** Accented letters stand among plain ones, and belong to one language, but for foreign names. */
const latin =
  (alphabets: string[], foreignWeight = 0): Scorer =>
  (text) =>
    Math.max(
      ...alphabets.map((alphabet) =>
        scoreWords(text, (letter, word) => {
          if (!/[a-z]/i.test(word)) return word.length < 3 && alphabet.includes(letter) ? 0.5 : -0.5
          if (alphabet.includes(letter)) return 1
          return alphabets.some((other) => other.includes(letter)) ? foreignWeight : 0
        }),
      ),
    )

/** Words of another script hold no Latin letters, and mostly that script's commonest ones. */
const script =
  (commonest: string, misspelt?: RegExp): Scorer =>
  (text) =>
    scoreWords(text, (letter, word) => {
      if (/[a-z]/i.test(word) || misspelt?.test(word)) return -1
      if (word.length === 1) return 0.3
      return commonest.includes(letter) ? 1.2 : 0.2
    })

/** These sets put their everyday characters in one range of first bytes. */
const doubleByte =
  (firstLead: number, lastLead: number, commonest: RegExp): Scorer =>
  (text, encoding) => {
    let score = 0
    for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/gu)) {
      const [lead = 0, trail] = iconv.encode(character, encoding)
      const [before, after] = [text.charAt(index - 1), text.charAt(index + 1)]
      // An accented letter or a sign, paired with the plain letter after it.
      const isStray =
        isAscii(before) && isAscii(after) && (/[a-z]/i.test(before) || (trail ?? 0) < 0x80)
      if (character === '\ufffd') score -= 3
      else if (trail === undefined || isStray) continue
      else if (commonest.test(character)) score += 2.8
      else if (/[\u3000-\u301f\uff01-\uff5e]/.test(character)) score += 2
      else if (lead >= firstLead && lead <= lastLead) score += 1.7
    }
    return score
  }

const cyrillic = script('оеаинтсрвлкмдпуі', /^[ыь]|[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюя][ыьъ]/i)
const KANA = /[\u3041-\u30fc]/

/** Of two that score alike, the earlier wins. */
const CANDIDATES: Record<string, Scorer> = {
  'windows-1252': latin(WESTERN, 0.7),
  'windows-1250': latin(CENTRAL),
  'windows-1251': cyrillic,
  cp866: cyrillic,
  'koi8-r': cyrillic,
  'iso-8859-5': cyrillic,
  cp850: latin(WESTERN, 0.6),
  cp437: latin(WESTERN),
  macintosh: latin(WESTERN),
  'iso-8859-2': latin(CENTRAL),
  cp852: latin(CENTRAL),
  'windows-1254': latin(['çğıöşüâi̇']),
  'windows-1257': latin(['ąčęėįšųūž', 'āčēģīķļņšūž']),
  'windows-1253': script('αοιετσνηυρπκμςάέίό'),
  'windows-1255': script('יוהלארתבמשנםעד', /[ךםןףץ]./),
  'windows-1256': script('اليمونرتبةعد'),
  'windows-874': script('านรอกเงมยลวดที่้ั'),
  shift_jis: doubleByte(0x88, 0x98, KANA),
  gb18030: doubleByte(
    0xb0,
    0xd7,
    /[的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也文年]/,
  ),
  big5: doubleByte(
    0xa4,
    0xc6,
    /[的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也文年]/,
  ),
  'euc-kr': doubleByte(
    0xb0,
    0xc8,
    /[이다는의에을를하고가지한로은서기사니도리자대수정시인나어있습합]/,
  ),
  'euc-jp': doubleByte(0xb0, 0xcf, KANA),
}

/** The lines that tell code pages apart, which may come late in a file. */
function sampleOf(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1')
  const telling = /[^\n\x80-\xff]{0,40}[\x80-\xff][^\n]{0,1000}/g
  let sample = ''
  telling.lastIndex = Math.max(0, text.search(/[\x80-\xff]/) - 40)
  for (const [line] of text.matchAll(telling)) {
    sample += `${line}\n`
    if (sample.length > SAMPLE_BYTES) break
  }
  return Buffer.from(sample, 'latin1')
}

export function guessEncoding(bytes: Buffer): string {
  const sample = sampleOf(bytes)
  const highBytes = Math.max(1, sample.filter((byte) => byte >= 0x80).length)
  const votes = new Map(
    chardet.analyse(sample).map(({ name, confidence }) => [name.toLowerCase(), confidence / 100]),
  )
  // chardet's votes among Latin code pages rest mostly on letters that all of them share.
  const voteFor = (encoding: string) =>
    /125[0247]|8859-2/.test(encoding) ? 0 : (votes.get(encoding) ?? 0) * CHARDET_WEIGHT
  return Object.entries(CANDIDATES)
    .map(([encoding, scorer]) => ({
      encoding,
      score: scorer(iconv.decode(sample, encoding), encoding) / highBytes + voteFor(encoding),
    }))
    .reduce((best, each) => (each.score > best.score + 0.001 ? each : best)).encoding
}
