import { didYouMean } from '../nearest'
import { error, type Problem, warning } from '../problem'
import { allStyles, findStyle, localeTags } from './catalogue'
import { type CslNode, child, elements, macrosOf, parseCsl, reachable } from './csl-node'
import { DEFAULT_STYLE } from './default-style'
import { DEFAULT_LOCALE, matchLocale } from './locale'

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

export interface Style {
  name: string
  tree: CslNode
  locale: string
  /** How a citation points to its work. `author` is every other in-text style. */
  form: 'number' | 'label' | 'author' | 'note'
}

interface Found {
  name: string
  tree: CslNode
  locale?: string
}

function fromCatalogue(name: string): Found | Problem {
  const wanted = name.trim().toLowerCase().replace(/\s+/g, '-')
  const found = findStyle(wanted)
  if (found) return found
  const names = allStyles().map((style) => style.name)
  const hint = didYouMean(wanted, names) || '; "asciidoctor-bibtex styles WORD" searches the catalogue'
  return error('unknown-style', `unknown style "${name}", so ${DEFAULT_STYLE} is used${hint}`)
}

function faultIn(tree: CslNode): string | undefined {
  if (tree.name !== 'style') return 'its root element is not <style>'
  if (!child(child(tree, 'citation'), 'layout')) return 'it has no <citation> with a <layout>'
  const macros = macrosOf(tree)
  const missing = reachable(tree, macros).find(({ attrs }) => attrs.macro !== undefined && !macros.has(attrs.macro))
  return missing && `it calls the macro "${missing.attrs.macro}", which it does not define`
}

function fromXml(name: string, xml: string, parentXml?: string): Found | Problem {
  const unusable = (cause: string, line?: number): Problem =>
    error(
      'bad-style',
      `cannot use the style ${name}, so ${DEFAULT_STYLE} is used: ${cause}`,
      line ? { file: name, line } : {},
    )
  let tree: CslNode
  try {
    tree = parseCsl(xml)
  } catch (cause) {
    const { message, line } = cause as Error & { line?: number }
    return unusable(message.replace(/ \(line [\s\S]*/, ''), line)
  }
  const link = elements(child(tree, 'info')).find((node) => node.attrs.rel === 'independent-parent')
  if (!link || child(tree, 'citation')) {
    const fault = faultIn(tree)
    return fault ? unusable(fault) : { name, tree }
  }
  const parentName = link.attrs.href?.split('/').pop() ?? ''
  const parent = parentXml === undefined ? findStyle(parentName) : fromXml(`${parentName}.csl`, parentXml)
  if (!parent) return unusable(`its parent "${parentName}" is not bundled; put ${parentName}.csl beside it`)
  return 'tree' in parent ? { name, tree: parent.tree, locale: tree.attrs['default-locale'] ?? parent.locale } : parent
}

function formOf(tree: CslNode): Style['form'] {
  if (tree.attrs.class === 'note') return 'note'
  const declared = elements(child(tree, 'info')).find((node) => node.attrs['citation-format'])?.attrs['citation-format']
  const nodes = reachable(child(child(tree, 'citation'), 'layout'), macrosOf(tree))
  const prints = (variable: string): boolean => nodes.some(({ attrs }) => attrs.variable === variable)
  const namesAuthors = declared?.startsWith('author') && nodes.some((node) => node.name === 'names')
  if (namesAuthors) return 'author'
  if (prints('citation-number')) return 'number'
  return prints('citation-label') ? 'label' : 'author'
}

/** Always gives a style: what cannot be used is reported and replaced by the default. */
export function loadStyle(choice: StyleChoice, report: (problem: Problem, setting: 'style' | 'locale') => void): Style {
  const { name, xml, parentXml } = choice.style
  let found = xml === undefined ? fromCatalogue(name) : fromXml(name, xml, parentXml)
  if (!('tree' in found)) {
    report(found, 'style')
    found = findStyle(DEFAULT_STYLE) as Found
  }
  const wanted = [choice.locale, found.locale, found.tree.attrs['default-locale'], choice.lang]
  const locale = wanted.map((tag) => tag && matchLocale(tag)).find(Boolean) || DEFAULT_LOCALE
  if (choice.locale && !matchLocale(choice.locale)) {
    const hint = didYouMean(choice.locale, localeTags()) || `; the locales are ${localeTags().join(', ')}`
    report(warning('unknown-locale', `unknown locale "${choice.locale}", so ${locale} is used${hint}`), 'locale')
  }
  return { name: found.name, tree: found.tree, locale, form: formOf(found.tree) }
}
