import type { LibrarySource } from '../model/entry'
import { MAX_FILE_BYTES } from '../model/limits'
import { error, type Problem, warning } from '../model/problem'
import type { EntryRecord } from './base/record'
import { SourceText } from './base/source-text'
import { Unreadable } from './base/unreadable'
import { Database } from './bibtex/database'
import { formatOf, type LibraryFormat } from './formats/detect'
import { foreignFormatOf, WEB_PAGE } from './formats/foreign'
import { readJson } from './formats/json'
import { readMedline } from './formats/medline'
import { readRis } from './formats/ris'
import { readXml } from './formats/xml'
import { readYaml } from './formats/yaml'

export interface IndexedFile {
  source: SourceText
  format: LibraryFormat
  records: EntryRecord[]
}

const READERS = { json: readJson, yaml: readYaml, ris: readRis, medline: readMedline, xml: readXml }
const LABELS = { bibtex: 'BibTeX', json: 'CSL JSON', yaml: 'CSL YAML', ris: 'RIS', medline: 'PubMed', xml: 'XML' }
// Comments, definitions, or an empty list.
const RIGHTLY_EMPTY = /^\s*(%|#|\[\s*\]|$)|@(string|preamble|comment)|<entries>/i
const ENTRIES_OF_PAGE = 'the library is a saved web page, so its entries may hold HTML; download the file itself'

/** Finds the entries of each file. A file that cannot be read costs no other. */
export function indexFiles(sources: readonly LibrarySource[]): {
  files: IndexedFile[]
  database: Database
  problems: Problem[]
} {
  const database = new Database()
  const files: IndexedFile[] = []
  const problems: Problem[] = []
  for (const given of sources) {
    const file = given.name
    if (given.content.length > MAX_FILE_BYTES) {
      problems.push(error('file-too-large', 'the library is not read: it is larger than 256 MB', { file }))
      continue
    }
    const source = new SourceText(given)
    if (source.misreadLine) {
      const message = 'the library seems to be in neither UTF-8 nor Windows-1252; save it as UTF-8'
      problems.push(warning('unknown-encoding', message, { file, line: source.misreadLine }))
    }
    const format = formatOf(source)
    const foreign = foreignFormatOf(source)
    try {
      const found = format === 'bibtex' ? database.add(source) : READERS[format](source)
      // A style sheet's @media and a .bbl's \@ifundefined look like entries, but a library may look foreign by chance.
      const records = foreign === WEB_PAGE ? found.filter(isWork) : foreign && !found.some(isWork) ? [] : found
      files.push({ source, format, records })
      const why = records.length === 0 && whyNoEntries(source, format, foreign)
      if (why) problems.push(warning('no-entries', why, { file }))
      else if (foreign === WEB_PAGE) problems.push(warning('web-page', ENTRIES_OF_PAGE, { file }))
    } catch (cause) {
      if (!(cause instanceof Unreadable)) throw cause
      const message = foreign ? refusalOf(foreign) : `the library cannot be read: ${cause.message}`
      problems.push(error('unreadable-library', message, { file, line: cause.line }))
    }
  }
  return { files, database, problems }
}

function isWork(record: EntryRecord): boolean {
  return record.key !== '' && ['title', 'author'].some((name) => record.read().fields.has(name))
}

function refusalOf(foreign: string): string {
  if (foreign === WEB_PAGE) return 'the library is a saved web page; download the file itself'
  return `the library is in ${foreign}, which is not read; export it as BibTeX, RIS or CSL JSON`
}

function whyNoEntries(source: SourceText, format: LibraryFormat, foreign: string | undefined): string | undefined {
  if (foreign) return refusalOf(foreign)
  return RIGHTLY_EMPTY.test(source.text) ? undefined : `the library holds no ${LABELS[format]} entry`
}
