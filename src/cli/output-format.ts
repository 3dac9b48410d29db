import { extname } from 'node:path'
import { UsageError } from './usage-error'

/** The formats that a file's extension promises, whether we write them or not. `.txt` promises nothing. */
const EXTENSIONS: Record<string, string[]> = {
  asciidoc: ['adoc', 'asciidoc', 'asc', 'ad'],
  markdown: ['md', 'markdown'],
  html: ['html', 'htm', 'xhtml'],
  latex: ['tex', 'latex', 'ltx'],
  bibtex: ['bib', 'bibtex', 'biblatex'],
  'csl-json': ['csljson'],
  json: ['json'],
  yaml: ['yaml', 'yml'],
  xml: ['xml'],
  PDF: ['pdf'],
  PostScript: ['ps', 'eps'],
  Word: ['doc', 'docx'],
  OpenDocument: ['odt', 'fodt', 'ods'],
  RTF: ['rtf'],
  EPUB: ['epub'],
  Excel: ['xls', 'xlsx'],
  PowerPoint: ['ppt', 'pptx'],
  CSV: ['csv', 'tsv'],
  TOML: ['toml'],
  RIS: ['ris'],
  PubMed: ['nbib'],
  EndNote: ['enw', 'enl'],
  RDF: ['rdf'],
  MODS: ['mods'],
  CFF: ['cff'],
  CSL: ['csl'],
  DocBook: ['dbk', 'docbook'],
  reStructuredText: ['rst'],
  Org: ['org'],
  Typst: ['typ'],
}

export function formatNamedBy(output: string | undefined): string | undefined {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase()
  return Object.keys(EXTENSIONS).find((format) => EXTENSIONS[format]?.includes(extension))
}

/** The one of `written` that the output's extension names, if it names any format. Another format is a wrong call. */
export function formatOfOutput<Name extends string>(
  output: string | undefined,
  written: readonly Name[],
): Name | undefined {
  const named = formatNamedBy(output)
  const format = written.find((name) => name === named)
  if (named && !format)
    throw new UsageError(`cannot write ${output}: this command writes ${written.join(', ')}, not ${named}`)
  return format
}
