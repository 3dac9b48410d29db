// Faster equivalents of what profiles show at the top, put into our own copy of citeproc.
// None may change the output: test/render/shortcuts.test.js holds them against an untouched copy.
import { copyOf, copyOfData, pushAll, without } from './copying'
import { runTokens } from './interpreter'
import type { Citeproc } from './types'

// biome-ignore lint/suspicious/noExplicitAny: citeproc's internals have no types
type Internal = any

const START = 0
const END = 1

/** Only in these languages does the case of a letter differ from Unicode's default. */
const OWN_CASE_RULES = /^(?:tr|az|lt|el|hy|tur|aze|lit|ell|gre|hye|arm)\b/

function tuneLetterCase(CSL: Citeproc): void {
  const { toLocaleLowerCase, toLocaleUpperCase } = CSL
  const hasOwnRules = (engine: Internal): boolean =>
    !engine.tmp.lang_array || OWN_CASE_RULES.test(engine.tmp.lang_array[0])
  CSL.toLocaleLowerCase = function (this: Internal, text: string): string {
    return hasOwnRules(this) ? toLocaleLowerCase.call(this, text) : text.toLowerCase()
  }
  CSL.toLocaleUpperCase = function (this: Internal, text: string): string {
    return hasOwnRules(this) ? toLocaleUpperCase.call(this, text) : text.toUpperCase()
  }
}

/** citeproc makes a new collator for each comparison. */
function tuneComparison(CSL: Citeproc): void {
  CSL.getSortCompare = function (this: Internal, locale = 'en-US') {
    let collator: Intl.Collator | undefined
    return (a: string, b: string): number => {
      collator ??= new Intl.Collator(locale, { sensitivity: 'base', ignorePunctuation: true, numeric: true })
      return collator.compare(CSL.toLocaleLowerCase.call(this, a), CSL.toLocaleLowerCase.call(this, b))
    }
  }
}

function tuneInterpreter(CSL: Citeproc): void {
  CSL.Stack.prototype.value = function (this: Internal) {
    return this.mystack[this.mystack.length - 1]
  }
  const { prototype } = CSL.Blob
  CSL.Blob = function (this: Internal, content: unknown, token: Internal, level?: string) {
    this.levelname = level
    this.strings = token ? { prefix: '', suffix: '', ...token.strings } : { prefix: '', suffix: '', delimiter: '' }
    this.decorations = []
    for (let index = 0; index < token?.decorations?.length; index++)
      this.decorations.push(copyOf(token.decorations[index]))
    this.blobs = typeof content === 'string' ? content : content ? [content] : []
    this.alldecor = [this.decorations]
  }
  CSL.Blob.prototype = prototype
  CSL.Blob.prototype.push = function (this: Internal, blob: Internal): void {
    if (blob === false) return
    // The list serves to find formatting further out, and most levels have none.
    const inherited = this.alldecor
    blob.alldecor = copyOf(blob.alldecor)
    for (let index = 0; index < inherited.length; index++)
      if (index === 0 || inherited[index].length) blob.alldecor.push(inherited[index])
    this.blobs.push(blob)
  }
  const unescaped = (text?: string): string => text || ''
  CSL.getSafeEscape = () => unescaped
}

function tuneInitials(CSL: Citeproc): void {
  const { Names } = CSL.Util
  const { initializeWith } = Names
  Names.initializeWith = (engine: Internal, name: string, terminator?: string, normalizeOnly?: boolean): string => {
    const key = `${name}\n${terminator}\n${normalizeOnly}\n${engine.tmp.lang_array?.[0]}`
    engine.initials ??= new Map<string, string>()
    let initials = engine.initials.get(key)
    if (initials === undefined) {
      initials = initializeWith.call(Names, engine, name, terminator, normalizeOnly)
      engine.initials.set(key, initials)
    }
    return initials
  }
}

/** Each element gets steps for features that few use. Without the feature, they do nothing. */
function dropIdleSteps(CSL: Citeproc): void {
  const { substituteStart, substituteEnd } = CSL.Util
  const stripsPeriods = (token: Internal): boolean =>
    token.decorations.some(([name]: string[]) => name === '@strip-periods')
  CSL.Util.substituteStart = function (this: Internal, engine: Internal, target: unknown): void {
    const first = this.execs.length
    substituteStart.call(this, engine, target)
    if (this.decorations && !stripsPeriods(this)) this.execs.splice(first, 1)
  }
  CSL.Util.substituteEnd = function (this: Internal, engine: Internal, target: unknown): void {
    const first = this.execs.length
    substituteEnd.call(this, engine, target)
    if (this.decorations && !stripsPeriods(this)) this.execs.splice(first, 1)
  }
}

export function tune(CSL: Citeproc): void {
  Object.assign(CSL, { copyOf, copyOfData, pushAll, runTokens, without })
  tuneLetterCase(CSL)
  tuneComparison(CSL)
  tuneInterpreter(CSL)
  tuneInitials(CSL)
  dropIdleSteps(CSL)
  rememberCitationKeys(CSL)
}

/** Most text has no tag and no quotation mark, and need not be parsed for them. */
function skipPlainText(engine: Internal): void {
  const { flipflopper } = engine.fun
  const { processTags } = flipflopper
  const terms = ['open-quote', 'close-quote', 'open-inner-quote', 'close-inner-quote'].map(
    (name) => engine.getTerm(name) ?? '',
  )
  const quotes = [...terms.join('').replace(/\s/g, '')].map((mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`)
  if (terms.some((term) => term.trim() === '')) return
  const needsParsing = new RegExp(`[<"'’${quotes.join('')}]`, 'u')
  flipflopper.processTags = (blob: { blobs: string }): void => {
    if (needsParsing.test(blob.blobs)) processTags.call(flipflopper, blob)
  }
}

/** citeproc enters every name in a register each time it prints it, for styles that tell people apart by given names. */
function registerNamesOnce(engine: Internal): void {
  const register = engine.registry.namereg
  const { addname, evalname } = register
  const rule: string = engine.citation.opt['givenname-disambiguation-rule'] ?? ''
  const isLookedUp = (position: number): boolean =>
    engine.opt['disambiguate-add-givenname'] && (position === 0 || !rule.startsWith('primary-'))
  const registered = new WeakSet<object>()
  register.addname = (id: string, name: object, position: number): void => {
    if (!isLookedUp(position) || registered.has(name)) return
    registered.add(name)
    addname.call(register, id, name, position)
  }
  register.evalname = (
    id: string,
    name: object,
    position: number,
    base: number,
    form: string,
    initials?: string,
  ): number => {
    if (isLookedUp(position)) return evalname.call(register, id, name, position, base, form, initials)
    return form === 'short' ? 0 : typeof initials === 'string' ? 1 : 2
  }
}

/** Every element of a <substitute> asks on its own whether it is needed. When the names are there, none is. */
function leapOverSubstitutes(tokens: Internal[]): void {
  const open: Internal[] = []
  tokens.forEach((token, index) => {
    if (token.name !== 'substitute') return
    if (token.tokentype === START) open.push(token)
    else if (token.tokentype === END)
      open.pop().execs.push((engine: Internal) => (engine.tmp.can_substitute.value() ? 0 : index))
  })
}

export function tuneEngine(engine: Internal): void {
  const areas = ['citation', 'citation_sort', 'bibliography', 'bibliography_sort'].map((area) => engine[area].tokens)
  // A test for ambiguity counts how often it is asked.
  if (!engine.opt.has_disambiguate)
    for (const tokens of [...areas, ...Object.values(engine.macros)]) leapOverSubstitutes(tokens)
  skipPlainText(engine)
  registerNamesOnce(engine)
}

/** Once the works are registered, what orders the works in a citation is fixed for each work. */
function rememberCitationKeys(CSL: Citeproc): void {
  const { getSortKeys, getAmbiguousCite } = CSL
  CSL.getSortKeys = function (this: Internal, item: { id: string }, area: string): unknown[] {
    if (area !== 'citation_sort') return getSortKeys.call(this, item, area)
    const work = this.registry.registry[item.id]
    if (work.keysAtNumber !== work.seq) work.citationKeys = getSortKeys.call(this, item, area)
    work.keysAtNumber = work.seq
    return [...work.citationKeys]
  }
  CSL.getAmbiguousCite = function (this: Internal, item: { id: string }, ...rest: unknown[]): unknown {
    const work = this.tmp.authorstring_request ? this.registry.registry[item.id] : undefined
    if (work?.hasAuthorString) return undefined
    if (work) work.hasAuthorString = true
    return getAmbiguousCite.call(this, item, ...rest)
  }
}
