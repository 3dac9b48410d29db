import type { SourceText } from '../base/source-text'

export type LibraryFormat = 'bibtex' | 'json' | 'yaml' | 'ris' | 'xml'

const EXTENSIONS: [RegExp, LibraryFormat][] = [
  [/\.bib(la)?(tex)?$/i, 'bibtex'],
  [/\.(csl)?json$/i, 'json'],
  [/\.ya?ml$/i, 'yaml'],
  [/\.ris$/i, 'ris'],
  [/\.xml$/i, 'xml'],
]
const CONTENTS: [RegExp, LibraryFormat][] = [
  [/^\s*(\[\s*[{\]]|\{\s*")/, 'json'],
  [/^\s*<[?a-z]/, 'xml'],
  [/^[ \t]*@\w+[ \t]*[{(]/m, 'bibtex'],
  [/^TY {1,2}- /m, 'ris'],
  [/^(references:|- +[\w-]+:)/m, 'yaml'],
]

export function formatOf({ name, text }: SourceText): LibraryFormat {
  const found = EXTENSIONS.find(([pattern]) => pattern.test(name)) ?? CONTENTS.find(([pattern]) => pattern.test(text))
  return found?.[1] ?? 'bibtex'
}
