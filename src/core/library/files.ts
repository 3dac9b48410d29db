import type { LibrarySource } from '../model/entry'
import { MAX_FILE_BYTES } from '../model/limits'
import { error, type Problem, warning } from '../model/problem'
import type { EntryRecord } from './base/record'
import { SourceText } from './base/source-text'
import { Unreadable } from './base/unreadable'
import { Database } from './bibtex/database'
import { foreignFormatOf, formatOf, type LibraryFormat } from './formats/detect'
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
    try {
      const source = new SourceText(given)
      if (source.misreadLine) {
        const message = 'the library seems to be in neither UTF-8 nor Windows-1252; save it as UTF-8'
        problems.push(warning('unknown-encoding', message, { file, line: source.misreadLine }))
      }
      const format = formatOf(source)
      const records = format === 'bibtex' ? database.add(source) : READERS[format](source)
      files.push({ source, format, records })
      const why = records.length === 0 && whyNoEntries(source, format)
      if (why) problems.push(warning('no-entries', why, { file }))
    } catch (cause) {
      if (!(cause instanceof Unreadable)) throw cause
      problems.push(
        error('unreadable-library', `the library cannot be read: ${cause.message}`, { file, line: cause.line }),
      )
    }
  }
  return { files, database, problems }
}

function whyNoEntries(source: SourceText, format: LibraryFormat): string | undefined {
  const foreign = foreignFormatOf(source)
  if (foreign) return `the library is in ${foreign}, which is not read; export it as BibTeX, RIS or CSL JSON`
  return RIGHTLY_EMPTY.test(source.text) ? undefined : `the library holds no ${LABELS[format]} entry`
}
