import type { CslNode } from '../../model/csl-node'
import type { CslItem, CslName } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { DEFAULT_LOCALE } from '../styles/locale'
import type { Style } from '../styles/style'
import { CSL, cslPlugin } from './citeproc'
import { OUTPUT_FORMAT } from './marks'
import type { Blob, Engine } from './types'

const NAME = 'asciidoctor-bibtex'

interface NameOutput {
  state: Engine
  freeters: Record<string, CslName[]>
  etal_spec: Record<string, { freeters: number }>
}

/** CSL has no word for BibTeX's `and others`, so that last name becomes the style's "et al." here. */
function printOthersAsEtAl(): void {
  const decide = CSL.NameOutput.prototype._setEtAlParameter
  CSL.NameOutput.prototype._setEtAlParameter = function (
    this: NameOutput,
    kind: string,
    variable: string,
    at?: number,
  ) {
    decide.call(this, kind, variable, at)
    const names = this.freeters[variable]
    const spec = this.etal_spec[variable]
    if (!spec || !names || names.length < 2 || names.at(-1)?.literal !== OTHERS) return
    names.pop()
    spec.freeters = this.state.tmp.sort_key_flag ? 0 : 1
  }
}

function markHighlightedNames(): void {
  for (const method of ['_renderPersonalName', '_renderInstitutionName']) {
    const print = CSL.NameOutput.prototype[method]
    CSL.NameOutput.prototype[method] = function (
      this: NameOutput,
      variable: string,
      name: CslName,
      ...rest: unknown[]
    ) {
      const wanted = this.state.sys.highlights?.(name)
      const blob: Blob | false = print.call(this, variable, name, ...rest)
      if (blob && wanted) blob.decorations = [...blob.decorations, ['@highlight', 'true']]
      return blob
    }
  }
}

function reportGroupingNames(): void {
  const group = CSL.NameOutput.prototype._collapseAuthor
  CSL.NameOutput.prototype._collapseAuthor = function (this: NameOutput) {
    group.call(this)
    this.state.sys.names?.push(this.state.tmp.last_primary_names_string)
  }
}

CSL.Output.Formats[NAME] = OUTPUT_FORMAT
// Its remarks are about its own workings, and it would print them to standard output.
CSL.debug = () => {}
printOthersAsEtAl()
markHighlightedNames()
reportGroupingNames()

const lastBuilt = new Map<string, Engine>()

/** A new engine that shares no state with any other. It changes `style`. */
export function createEngine(style: CslNode, { locale, catalogue }: Style, items: readonly CslItem[]): Engine {
  const base = CSL.LANG_BASES[locale.split('-')[0] ?? ''] ?? DEFAULT_LOCALE
  for (const tag of new Set([locale, base])) {
    const tree = catalogue.findLocale(tag) ?? catalogue.findLocale(locale)
    if (tree) cslPlugin.locales.add(tag, tree)
  }
  cslPlugin.styles.add(NAME, style)
  // citation-js keeps an engine for each style name and locale, and reuses it while it is an instance of Engine.
  // Under new names, engines would pile up in a preview; so there is one name, and the last engine stops being one.
  const last = lastBuilt.get(locale)
  if (last) Object.setPrototypeOf(last, { ...CSL.Engine.prototype })
  const engine = cslPlugin.engine(items, NAME, locale, NAME)
  lastBuilt.set(locale, engine)
  // A note is text, not a place for more fields, and a locator's label has been read already.
  Object.assign(engine.opt.development_extensions, {
    field_hack: false,
    locator_label_parse: false,
    locator_date_and_revision: false,
  })
  // Both are keyed by words of the user's, and one of them may be "constructor".
  for (const table of [engine.registry.ambigcites, engine.registry.namereg.namereg]) Object.setPrototypeOf(table, null)
  return engine
}
