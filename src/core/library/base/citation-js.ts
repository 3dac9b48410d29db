// All that reading a library takes from citation-js. Nothing of it is changed, and each part is loaded at first need,
// because indexing a library does without it.
//
// Its parser of .bib files is not used: that stops at the first fault, gives no positions, and reads an undefined
// string as nothing. Its public way from fields to CSL parses the TeX of every field again and drops many, so
// csl/ has tables for that. The rest is taken from its inner modules, which is why package.json names exact versions.
import type { Table } from './tables'

type Properties = Record<string, unknown>

export interface NameWord {
  value: string
  upperCase: boolean | null
}

export interface BibName {
  given?: string
  prefix?: string
  family?: string
  suffix?: string
}

interface BibtexConfig {
  constants: {
    commands: Table
    mathCommands: Table
    diacritics: Table
    defaultStrings: Table
    fieldTypes: Record<string, unknown>
    required: Record<'bibtex' | 'biblatex', Record<string, (string | string[])[]>>
  }
  types: { biblatex: { source: Table } }
}

interface Plugins {
  input: { data(record: Properties, type: '@ris/record'): Properties }
}

interface InnerModules {
  names: {
    getStringCase(word: string): boolean | null
    orderNamePieces(pieces: NameWord[][]): BibName
  }
  inheritance: {
    crossref(
      type: string,
      fields: Table,
      parents: Record<string, { type: string; properties: Table }>,
    ): Record<string, string | undefined>
  }
  biblatex: {
    convertToSource(item: Properties): Properties
  }
  shared: { TYPE: string; LABEL: string }
}

let config: BibtexConfig | undefined
let inner: InnerModules | undefined

/** The BibTeX plugin's tables of commands, strings, types and required fields. */
export function bibtexConfig(): BibtexConfig {
  // The plugin's main module would bring its parser and its writers into the bundle for web pages.
  config ??= require('@citation-js/plugin-bibtex/lib/config.js').default as BibtexConfig
  return config
}

export function risToCsl(tags: Record<string, string | string[]>): Properties {
  require('@citation-js/plugin-ris')
  const { plugins }: { plugins: Plugins } = require('@citation-js/core')
  return plugins.input.data(tags, '@ris/record')
}

/** Of a record of any other type, citation-js drops even the authors. */
export function isRisType(type: string): boolean {
  return Object.hasOwn(require('@citation-js/plugin-ris/lib/spec/types.json').RIS, type)
}

/** The BibTeX plugin's inner modules: the parts of a name, `crossref`, and the mapping from CSL to fields. */
export function bibtexModules(): InnerModules {
  inner ??= {
    names: require('@citation-js/plugin-bibtex/lib/input/name.js'),
    inheritance: require('@citation-js/plugin-bibtex/lib/mapping/crossref.js'),
    biblatex: require('@citation-js/plugin-bibtex/lib/mapping/biblatex.js').default,
    shared: require('@citation-js/plugin-bibtex/lib/mapping/shared.js'),
  }
  return inner
}
