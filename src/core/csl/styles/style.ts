import { type CslNode, NotXml, parseCsl } from '../../model/csl-node'
import type { Catalogue, FoundStyle } from '../../model/environment'
import type { Problem } from '../../model/problem'
import type { Reuse } from '../../model/reuse'
import { DEFAULT_STYLE, type StyleChoice, type StyleSource } from '../../model/styling'
import { didYouMean } from '../../text/nearest'
import { faultIn, parentOf } from './check-style'
import { factsOf, type StyleFacts } from './facts'
import { withFallback } from './fallback'
import { DEFAULT_LOCALE, languageOf, matchLocale } from './locale'
import { withLocales } from './own-locales'
import { normalName, unknownStyle } from './style-name'

export interface Style {
  name: string
  tree: CslNode
  locale: string
  /** Where its locales are found. */
  catalogue: Catalogue
  facts: StyleFacts
  /** Where what is printed in this style is kept for later jobs. */
  reuse?: Reuse
}

function fromCatalogue(catalogue: Catalogue, name: string): FoundStyle | Problem {
  return (
    catalogue.findStyle(normalName(name)) ??
    unknownStyle(
      name,
      catalogue.allStyles().map((style) => style.name),
      catalogue.styleAdvice,
    )
  )
}

function fromXml(catalogue: Catalogue, source: StyleSource): FoundStyle | Problem {
  const { name, file = name, xml = '', parentXml } = source
  const unusable = (cause: string, line?: number): Problem =>
    withFallback(
      { severity: 'error', code: 'bad-style', ...(line && { file, line }) },
      { fault: `cannot use the style ${file}`, fallback: DEFAULT_STYLE, detail: `: ${cause}` },
    )
  let tree: CslNode
  try {
    tree = parseCsl(xml)
  } catch (cause) {
    if (!(cause instanceof NotXml)) throw cause
    return unusable(cause.message, cause.line)
  }
  const parentName = parentOf(tree)
  if (parentName === undefined) {
    const fault = faultIn(tree)
    return fault ? unusable(fault) : { name, tree, locale: source.locale }
  }
  const parent =
    parentXml === undefined
      ? catalogue.findStyle(parentName)
      : fromXml(catalogue, { name: `${parentName}.csl`, xml: parentXml })
  if (!parent) return unusable(`its parent "${parentName}" is not bundled; put ${parentName}.csl beside it`)
  return 'tree' in parent ? { name, tree: parent.tree, locale: tree.attrs['default-locale'] ?? parent.locale } : parent
}

/** A style may bring terms for its own default locale, such as en-AU, where we use the nearest one that we have. */
function withOwnTermsFor(locale: string, tree: CslNode): CslNode {
  const own = tree.attrs['default-locale']
  const isOwn = (node: CslNode | string): node is CslNode =>
    typeof node !== 'string' && node.name === 'locale' && node.attrs['xml:lang'] === own
  if (!own || own === locale || own === languageOf(locale) || !tree.children.some(isOwn)) return tree
  const retagged = (node: CslNode): CslNode => ({ ...node, attrs: { ...node.attrs, 'xml:lang': locale } })
  return { ...tree, children: tree.children.map((node) => (isOwn(node) ? retagged(node) : node)) }
}

/** Always gives a style: what cannot be used is reported and replaced by the default. */
export function loadStyle(
  choice: StyleChoice,
  bundled: Catalogue,
  report: (problem: Problem, setting: 'style' | 'locale') => void,
): Style {
  const catalogue = choice.locales
    ? withLocales(bundled, choice.locales, (problem) => report(problem, 'locale'))
    : bundled
  const { style } = choice
  let found = style.xml === undefined ? fromCatalogue(catalogue, style.name) : fromXml(catalogue, style)
  if (!('tree' in found)) {
    report(found, 'style')
    found = catalogue.findStyle(DEFAULT_STYLE) as FoundStyle
  }
  const wanted = [choice.locale, found.locale, found.tree.attrs['default-locale'], choice.lang]
  const locale = wanted.map((tag) => tag && matchLocale(tag, catalogue.localeTags())).find(Boolean) || DEFAULT_LOCALE
  if (choice.locale && !matchLocale(choice.locale, catalogue.localeTags())) {
    const hint =
      didYouMean(choice.locale, catalogue.localeTags()) || `; the locales are ${catalogue.localeTags().join(', ')}`
    const wording = { fault: `unknown locale "${choice.locale}"`, fallback: locale, detail: hint }
    report(withFallback({ severity: 'warning', code: 'unknown-locale' }, wording), 'locale')
  }
  const standsForOwn =
    (matchLocale(found.tree.attrs['default-locale'] ?? '', catalogue.localeTags()) ?? DEFAULT_LOCALE) === locale
  const tree = standsForOwn && !choice.locale ? withOwnTermsFor(locale, found.tree) : found.tree
  return { name: found.name, tree, locale, catalogue, facts: factsOf(tree) }
}
