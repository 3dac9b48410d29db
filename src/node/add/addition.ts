import { doiFor, doiIdentity } from '../../core/library/dois'
import { entryBlock } from '../../core/library/export-bibtex'
import { indexFiles } from '../../core/library/files'
import { MadeKeys } from '../../core/library/formats/made-keys'
import { openLibrary } from '../../core/library/library'
import { texToText } from '../../core/library/tex/convert'
import type { Library, LibrarySource } from '../../core/model/entry'
import { decode, unicodeEncodingOf } from '../../core/text/decode'
import { asAppendix, encodedLike, inAscii } from './appending'
import { NotAdded } from './not-added'
import { fieldsOfRecord } from './record-fields'
import { fetchRecord, type Resolver } from './resolver'
import { isSameWithoutDoi } from './same-work'

export interface Addition {
  key: string
  /** What to append, in the file's line ends. It is empty if the library has the work already. */
  text: string
}

export interface AddOptions extends Resolver {
  /** The document's other libraries, whose works and keys count too. */
  others?: readonly LibrarySource[]
  /** Where the target is an editor's text, the file as it was saved, which tells its encoding. */
  saved?: Uint8Array
}

/** Letters that do not decompose into one of ASCII and an accent. */
const PLAIN_LETTERS = new Map(
  Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', ı: 'i', þ: 'th' }),
)

/** Why no entry can be appended to a file, if so. */
export function whyNoTarget(target: LibrarySource): string | undefined {
  const { files, problems } = indexFiles([target])
  const [file] = files
  const isBibtex = file?.format === 'bibtex' && (file.records.length > 0 || problems.length === 0)
  return isBibtex ? undefined : `${target.name} is not a BibTeX library, and works are added only to those`
}

/** Looks a work up, and says what to append to `target`. It writes nothing, and throws `NotAdded`. */
export async function planAddition(target: LibrarySource, identifier: string, options: AddOptions): Promise<Addition> {
  const asked = doiFor(withoutSurroundings(identifier))
  if (!asked) throw new NotAdded('this is no DOI, arXiv number or RFC number')
  const refusal = whyNoTarget(target)
  if (refusal) throw new NotAdded(refusal)
  const library = openLibrary([target, ...(options.others ?? [])])
  const known = library.find(asked)
  if (known) return { key: known.key, text: '' }

  const record = await fetchRecord(asked, options)
  const doi = ownDoi(record.DOI, asked)
  const aliased = library.find(doi)
  if (aliased) return { key: aliased.key, text: '' }
  const { type, fields } = fieldsOfRecord(record, doi)
  const typedByHand = library.all().find((entry) => isSameWithoutDoi(entry, type, fields))
  if (typedByHand) return { key: typedByHand.key, text: '' }
  const key = freeKey(fields, library)
  // Some readers take "@name(" for the start of an entry, wherever it stands, and brackets after an address for its label.
  const block = entryBlock({ type, key, fields }).replace(/@(?= *[a-z][\w:-]* *\()|\[(?<=:\/\/\S*)/gi, '{$&}')
  const { content } = target
  const saved = options.saved ?? (typeof content === 'string' ? Buffer.from(content) : content)
  const text = asAppendix(decode(content), unicodeEncodingOf(saved) ? block : inAscii(block))

  const whole = typeof content === 'string' ? content + text : Buffer.concat([content, encodedLike(content, text)])
  if (openLibrary([{ ...target, content: whole }]).find(doi)?.key !== key) {
    throw new NotAdded(`the entry could not be read back from the end of ${target.name}`)
  }
  return { key, text }
}

/** What is copied along with an identifier: a sentence's end, brackets or quotes, and an address's query or anchor. */
function withoutSurroundings(identifier: string): string {
  const bare = identifier
    .trim()
    .replace(/[.,;]$/, '')
    .replace(/^[<(["'“](.*)[>)\]"'”]$/, '$1')
  // Some old DOIs end in "#".
  return /^https?:|doi\.org\//i.test(bare) ? bare.replace(/\/?(\?.*|#[a-z].*)?$/i, '') : bare
}

/** A DOI may be an alias of the one in its record. DataCite writes each in capitals. */
function ownDoi(inRecord: unknown, asked: string): string {
  const own = (typeof inRecord === 'string' && doiFor(inRecord)) || asked
  return doiIdentity(own) === doiIdentity(asked) && own === own.toUpperCase() ? asked : own
}

/** gorse2021, then gorse2021b. An RFC is known by its number. */
function freeKey(fields: ReadonlyMap<string, string>, library: Library): string {
  const wordsOf = (tex = ''): string[] =>
    texToText(tex)
      .toLowerCase()
      .normalize('NFKD')
      .replace(/[^a-z\d ]/gu, (letter) => PLAIN_LETTERS.get(letter) ?? '')
      .split(' ')
      .filter((word) => /^[a-z]/.test(word) && !/^(an?|the|of|on|for)$/.test(word))
  const name = wordsOf((fields.get('author') ?? fields.get('editor'))?.split(/,| and /)[0]).slice(0, 3)
  const isRfc = fields.get('type') === 'RFC'
  const stem = isRfc ? `rfc${fields.get('number')}` : name.join('') || wordsOf(fields.get('title'))[0] || 'work'
  const taken = new Set(library.keys.map((key) => key.toLowerCase()))
  const keys = new MadeKeys()
  for (;;) {
    const key = keys.next(stem, isRfc ? '' : fields.get('year'))
    if (!taken.has(key) && !library.find(key)) return key
  }
}
