import type { SourceText } from '../base/source-text'

export type LibraryFormat = 'bibtex' | 'json' | 'yaml' | 'ris' | 'medline' | 'xml'

const EXTENSIONS: [RegExp, LibraryFormat][] = [
  [/\.bib(la)?(tex)?$/i, 'bibtex'],
  [/\.(csl)?json$/i, 'json'],
  [/\.ya?ml$/i, 'yaml'],
  [/\.ris$/i, 'ris'],
  [/\.nbib$/i, 'medline'],
  [/\.xml$/i, 'xml'],
]
const CONTENTS: [RegExp, LibraryFormat][] = [
  [/^\s*(\[\s*[{\]]|\{\s*")/, 'json'],
  [/^\s*<[?a-z]/, 'xml'],
  [/^[ \t]*@\w+[ \t]*[{(]/m, 'bibtex'],
  [/^TY {1,2}- /m, 'ris'],
  [/^(PMID- ?\d|OWN - )/m, 'medline'],
  [/^(references:|- +[\w-]+:)/m, 'yaml'],
]

/** Formats that people export by mistake. Each of their programs also writes RIS or BibTeX. */
const NOT_READ: [RegExp, string][] = [
  [/^FN (Thomson|Clarivate|ISI)|^PT [A-Z]\n/, "Web of Science's plain text"],
  [/^\s*%0 \w/, "EndNote's tagged format"],
  [/^\s*RT [A-Z][\w ,]+\n/, "RefWorks' tagged format"],
  [/<xml>\s*<records>/, "EndNote's XML"],
  [/<PubmedArticle(Set)?>/, "PubMed's XML"],
  [/<rdf:RDF\b/, 'RDF'],
  [/<mods(Collection)?\b/, 'MODS'],
  [/<(b:)?Sources\b/, "Word's XML"],
]

/** The name of a known format that is not read. */
export function foreignFormatOf({ text }: SourceText): string | undefined {
  const start = text.slice(0, 1000)
  return NOT_READ.find(([pattern]) => pattern.test(start))?.[1]
}

export function formatOf({ name, text }: SourceText): LibraryFormat {
  const found = EXTENSIONS.find(([pattern]) => pattern.test(name)) ?? CONTENTS.find(([pattern]) => pattern.test(text))
  // People rename PubMed's files to .ris for programs that insist on it.
  if (found?.[1] === 'ris' && /^\s*PMID-/.test(text)) return 'medline'
  return found?.[1] ?? 'bibtex'
}
