// Gets citeproc engines from citation-js. Both libraries may have other users in the process, so whatever we put
// into their shared registers is taken out again before anyone else can run.
import type { CslNode } from '../../model/csl-node'
import { DEFAULT_LOCALE } from '../styles/locale'
import type { Style } from '../styles/style'
import { loadCiteproc, type Register } from './citeproc'
import { OUTPUT_FORMAT } from './marks'
import { hookNames } from './name-hooks'
import type { Engine } from './types'

const STYLE_NAME = 'asciidoctor-bibtex'

/** citeproc threw while it ran a style, which can be sound XML and still break it. */
export class StyleFailure extends Error {}

/** Makes a call into citeproc. Its remarks about its own workings, which go to standard output, are dropped. */
export function inCiteproc<Result>(call: () => Result): Result {
  const { CSL } = loadCiteproc()
  const { debug } = CSL
  CSL.debug = () => {}
  try {
    return call()
  } catch (cause) {
    if (cause instanceof StyleFailure) throw cause
    throw new StyleFailure(cause instanceof Error ? cause.message : String(cause), { cause })
  } finally {
    CSL.debug = debug
  }
}

/** Puts a tree into a register, and returns the function that restores the register. */
function lend(register: Register, name: string, tree: CslNode): () => void {
  const previous = register.has(name) ? register.get(name) : undefined
  register.add(name, tree)
  return () => (previous === undefined ? register.delete(name) : register.add(name, previous))
}

/** citeproc looks up `@font-style/italic` as `['@font-style'].italic`. */
function nested(format: Record<string, unknown>): Record<string, unknown> {
  const table: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(format)) {
    const [name = '', variant] = key.split('/')
    table[name] = variant === undefined ? value : { ...(table[name] as object), [variant]: value }
  }
  return table
}

let ownPrototype: object | undefined

/** The locales that an engine may draw on: all of the style's language, and the default. */
export function localesOf({ locale, catalogue }: Style): (CslNode | undefined)[] {
  const languageOf = (tag: string): string | undefined => tag.split('-')[0]
  const related = catalogue.localeTags().filter((tag) => languageOf(tag) === languageOf(locale))
  return [...new Set([locale, ...related, DEFAULT_LOCALE])].map((tag) => catalogue.findLocale(tag))
}

/** A new engine that shares no state with any other. It changes `tree`. */
export function createEngine(tree: CslNode, { locale, catalogue }: Style): Engine {
  const { CSL, plugin } = loadCiteproc()
  const base = CSL.LANG_BASES[locale.split('-')[0] ?? ''] ?? DEFAULT_LOCALE
  const locales = [...new Set([locale, base, DEFAULT_LOCALE])].map(
    (tag) => [tag, catalogue.findLocale(tag) ?? catalogue.findLocale(locale)] as const,
  )
  const restorers = [
    lend(plugin.templates, STYLE_NAME, tree),
    ...locales.flatMap(([tag, terms]) => (terms ? [lend(plugin.locales, tag, terms)] : [])),
  ]
  let engine: Engine
  try {
    engine = inCiteproc(() => plugin.engine([], STYLE_NAME, locale, 'text'))
  } finally {
    for (const restore of restorers) restore()
  }
  // citation-js never forgets an engine, and hands it out again for the same name while it is an instance of Engine.
  // New names would pile up engines in a preview, so there is one name, and our engines have a prototype of their own.
  ownPrototype ??= hookNames({ ...CSL.Engine.prototype })
  Object.setPrototypeOf(engine, ownPrototype)
  // The public way to add an output format is a table that all users of citeproc share.
  engine.fun.decorate = nested(OUTPUT_FORMAT)
  // A note is text, not a place for more fields, and a locator's label has been read already.
  Object.assign(engine.opt.development_extensions, {
    field_hack: false,
    locator_label_parse: false,
    locator_date_and_revision: false,
  })
  return engine
}
