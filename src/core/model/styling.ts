export const DEFAULT_STYLE = 'ieee'

/** A name in the catalogue or, with `xml`, the name of a style file. */
export interface StyleSource {
  name: string
  xml?: string
  /** The text of a dependent style's parent, where it lies beside that style. */
  parentXml?: string
}

export interface StyleChoice {
  style: StyleSource
  locale?: string
  /** The document's language, which counts when neither the user nor the style names a locale. */
  lang?: string
}

/** All the settings that decide how citations and entries read. */
export interface Styling extends StyleChoice {
  order?: 'appearance' | 'alphabetical'
  /** Such as `[$id]`, or `style` for the style's own form. */
  template?: string
}
