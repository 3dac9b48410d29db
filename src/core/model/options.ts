/** Defaults for the `bibtex-*` attributes of the same names. A document's own attributes win. */
export interface Options {
  /** The text of a library in any supported format, for documents that have no file to read. */
  library?: string
  /** Paths or globs of libraries. */
  file?: string | readonly string[]
  /** A bundled style's name, the path of a `.csl` file, or a style's XML. The default is `ieee`. */
  style?: string
  /** A CSL locale, such as `de` or `pt-BR`. */
  locale?: string
  /** The order of a numeric style's list. */
  order?: 'appearance' | 'alphabetical'
  /** What wraps a numeric citation, such as `[$id]`, or `style` for the style's own form. */
  citationTemplate?: string
  format?: 'asciidoc' | 'bibtex' | 'latex' | 'biblatex'
  /** Whether an unknown key fails the conversion. */
  throw?: boolean
  /** Goes before a key to make its entry's id. */
  idPrefix?: string
  /** Whether citations link to their entries. The default is true. */
  links?: boolean
  /** Whether hovering over a citation shows its entry. The default is true. */
  tooltips?: boolean
  /** Whether entries link to the places that cite them. */
  backlinks?: boolean
  /** Whether HTML pages with citations get our stylesheet. The default is true. */
  stylesheet?: boolean
  /** Whether results are kept for the next conversion. The default is true. */
  cache?: boolean
  /** The address of a list's `edit` links, with `$file` and `$line`. */
  editor?: string
}
