/** Defaults for the `bibtex-*` attributes of the same names. A document's own attributes win. */
export interface Options {
  /** The text of a library in any supported format, for documents that have no file to read. */
  library?: string
  /** Paths or globs of libraries. */
  file?: string | readonly string[]
  /** A bundled style's name, the path of a `.csl` file, or a style's XML. The default is `ieee`. */
  style?: string
  /** A folder of `.csl` styles and `locales-*.xml` files, which win over the bundled ones. */
  stylesDir?: string
  /** A CSL locale, such as `de` or `pt-BR`. */
  locale?: string
  /** `sentence` turns English titles in Title Case into sentence case. The default is `as-typed`. */
  titles?: 'sentence' | 'as-typed'
  /** Whether an entry with a `shorthand` is cited and labelled by it. */
  shorthands?: boolean
  /** How many names an entry prints before "et al.". Citations stay as the style has them. */
  maxNames?: number | 'all' | 'style'
  /** Fields that entries do not print, such as `doi`, or `article.url` for one type. */
  omit?: string | readonly string[]
  /** Fields to print after an entry, where the style did not. */
  append?: string | readonly string[]
  /** Paths of files with journals' short names, in JabRef's CSV or pandoc's JSON. */
  abbreviations?: string | readonly string[]
  /** In a web page, where only en-US is built in: the XML of further CSL locales. */
  locales?: readonly string[]
  /** The order of a numeric style's list. */
  order?: 'appearance' | 'alphabetical'
  /** What wraps a numeric citation, such as `[$id]`, or `style` for the style's own form. */
  citationTemplate?: string
  /** Whether a note's mark or a raised number moves behind a following full stop or comma. */
  notesAfterPunctuation?: boolean
  /** `chapter` has a note style give each work in full again in each chapter. The default is `never`. */
  notesRestart?: 'never' | 'chapter'
  /** Anything but `asciidoc` turns the macros into LaTeX commands. */
  format?: 'asciidoc' | 'bibtex' | 'latex' | 'biblatex'
  /** Whether an unknown key fails the conversion. */
  throw?: boolean
  /** Goes before a key to make its entry's id. */
  idPrefix?: string
  /** Whether citations link to their entries. The default is true. */
  links?: boolean
  /** Whether hovering over a citation shows its entry. The default is true. */
  tooltips?: boolean
  /** Whether a small script shows the formatted entry, or the note, beside a citation on hover, focus or tap. */
  previews?: boolean
  /** Whether entries link to the places that cite them. */
  backlinks?: boolean
  /** Whether a title links to the work's DOI or URL, where the style does not print that. */
  linkTitles?: boolean
  /** Whether lists in HTML describe their works in COinS, for Zotero's connector and its kin. */
  metadata?: boolean
  /** Whether HTML pages with citations get our stylesheet. The default is true. */
  stylesheet?: boolean
  /** `style` gives a list in HTML the line and entry spacing of its CSL style. The default is `theme`. */
  spacing?: 'theme' | 'style'
  /** Whether results are kept for the next conversion. The default is true. */
  cache?: boolean
  /** The address of a list's `edit` links, with `$file` and `$line`. */
  editor?: string
}
