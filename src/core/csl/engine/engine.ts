import type { CslNode } from '../../model/csl-node'
import { DEFAULT_LOCALE, languageOf } from '../styles/locale'
import type { Style } from '../styles/style'
import { loadCiteproc } from './citeproc'
import { hookNames } from './name-hooks'
import { newEngine } from './new-engine'
import { OUTPUT_FORMAT } from './output-format'
import { tagParts } from './tagging'
import type { Engine } from './types'

/** citeproc looks up `@font-style/italic` as `['@font-style'].italic`. */
function nested(format: Record<string, unknown>): Record<string, unknown> {
  const table: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(format)) {
    const [name = '', variant] = key.split('/')
    table[name] = variant === undefined ? value : { ...(table[name] as object), [variant]: value }
  }
  return table
}

const QUOTE_TERMS = ['open-quote', 'close-quote', 'open-inner-quote', 'close-inner-quote']

/** citeproc compiles a pattern to look for tags and quotes in each piece of text, and most pieces have none. */
function skipPlainText(engine: Engine): void {
  const { flipflopper } = engine.fun
  const { processTags } = flipflopper
  const marks = ['<', '"', "'", '’', ...QUOTE_TERMS.flatMap((term) => engine.getTerm(term) || [])]
  flipflopper.processTags = (blob) => {
    if (marks.some((mark) => blob.blobs.includes(mark))) processTags.call(flipflopper, blob)
  }
}

let ownPrototype: object | undefined

/** The locales that an engine may draw on: all of the style's language, and the default. */
export function localesOf({ locale, catalogue }: Style): (CslNode | undefined)[] {
  const related = catalogue.localeTags().filter((tag) => languageOf(tag) === languageOf(locale))
  return [...new Set([locale, ...related, DEFAULT_LOCALE])].map((tag) => catalogue.findLocale(tag))
}

/** A new engine that shares no state with any other. It changes `tree`. */
export function createEngine(tree: CslNode, { locale, catalogue }: Style): Engine {
  const CSL = loadCiteproc()
  const base = CSL.LANG_BASES[languageOf(locale)] ?? DEFAULT_LOCALE
  const locales = [...new Set([locale, base, DEFAULT_LOCALE])].flatMap((tag) => {
    const terms = catalogue.findLocale(tag) ?? catalogue.findLocale(locale)
    return terms ? [[tag, terms] as const] : []
  })
  const engine = newEngine(tree, locale, new Map(locales))
  // With a prototype of their own, our engines can have hooks that no other engine sees.
  ownPrototype ??= hookNames({ ...CSL.Engine.prototype })
  Object.setPrototypeOf(engine, ownPrototype)
  // The public way to add an output format is a table that all users of citeproc share.
  engine.fun.decorate = nested(OUTPUT_FORMAT)
  skipPlainText(engine)
  tagParts(engine)
  // A note is text, not a place for more fields, and a locator's label has been read already.
  Object.assign(engine.opt.development_extensions, {
    field_hack: false,
    locator_label_parse: false,
    locator_date_and_revision: false,
  })
  return engine
}
