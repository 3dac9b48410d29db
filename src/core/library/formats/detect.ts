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

export function formatOf({ name, text }: SourceText): LibraryFormat {
  const found = EXTENSIONS.find(([pattern]) => pattern.test(name)) ?? CONTENTS.find(([pattern]) => pattern.test(text))
  // People rename PubMed's files to .ris for programs that insist on it.
  if (found?.[1] === 'ris' && /^\s*PMID-/.test(text)) return 'medline'
  return found?.[1] ?? 'bibtex'
}
