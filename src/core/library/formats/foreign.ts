// Files that people name as a library by mistake. Each of their programs also writes RIS or BibTeX.
import type { SourceText } from '../base/source-text'

export const WEB_PAGE = 'HTML'
const SAMPLE_LENGTH = 2000

const NOT_READ: [start: RegExp, format: string, extension?: RegExp][] = [
  [/^\s*(<(\?xml|!--)[^>]*>\s*)*<(!doctype html|html|head|body|meta|title|link|style|script|div)\b/i, WEB_PAGE],
  [/^FN (Thomson|Clarivate|ISI)|^PT [A-Z]\n/, "Web of Science's plain text"],
  [/^\s*%0 \w|\n%0 \w/, "EndNote's tagged format"],
  [/^%[A-Z] .*\n(.+\n)?%[A-Z] /m, 'the tagged format of refer or EndNote', /\.(enw|refer)$/i],
  [/^\s*RT [A-Z][\w ,]+\n/, "RefWorks' tagged format"],
  [/<xml>\s*<records>/, "EndNote's XML"],
  [/<PubmedArticle(Set)?>/, "PubMed's XML"],
  [/<rdf:RDF\b/, 'RDF'],
  [/<mods(Collection)?\b/, 'MODS'],
  [/<(b:)?Sources\b/, "Word's XML"],
  [/^cff-version:/m, 'the format of CITATION.cff', /\.cff$/i],
  [/^(?!references:)[^\s#%@-].*:\n(?= +\w)( .*\n)*? +(type|title): /m, "Hayagriva's YAML"],
  [/^\\begin\{(mcite)?thebibliography\}|^\\bibitem\b|biblatex auxiliary file/m, "LaTeX's .bbl format", /\.bbl$/i],
  [/^"?Authors"?,"?Title"?,"?Publication\b/, "Google Scholar's CSV"],
  [/^"?Authors"?,.*\bSource title\b/, "Scopus's CSV"],
  [/^(?=.*\b[Aa]uthor)(?=.*\b[Tt]itle)("?[\w ()/.-]+"?[,;\t]){2}/, 'CSV'],
]

/** The name of a known format that is not read. */
export function foreignFormatOf({ name, text }: SourceText): string | undefined {
  const start = text.slice(0, SAMPLE_LENGTH)
  return NOT_READ.find(([pattern, , extension]) => pattern.test(start) || extension?.test(name))?.[1]
}
