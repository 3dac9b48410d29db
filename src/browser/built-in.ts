import { type CslNode, copyOf, element, NotXml, parseCsl } from '../core/model/csl-node'
import type { Catalogue } from '../core/model/environment'

/** An element without the names of its members, which would be a seventh of its compressed size. */
type Packed = [name: string, attrs: CslNode['attrs'], ...children: (Packed | string)[]]

/** Styles and locales are packed trees in JSON, by name. */
interface BuiltIn {
  styles: Record<string, string>
  locales: Record<string, string>
  stylesheet: string
}

/** scripts/build.js puts the value here. */
declare const BUILT_IN: BuiltIn
export const builtIn: BuiltIn = BUILT_IN

const unpacked = ([name, attrs, ...children]: Packed): CslNode =>
  element(
    name,
    attrs,
    children.map((part) => (typeof part === 'string' ? part : unpacked(part))),
  )

const treeIn = (table: Record<string, string>, name: string): CslNode | undefined =>
  Object.hasOwn(table, name) ? unpacked(JSON.parse(table[name] as string)) : undefined

function parseLocale(xml: string, index: number): CslNode {
  const refusal = (reason: string): TypeError =>
    new TypeError(`asciidoctor-bibtex: locales[${index}] is not the XML of a CSL locale: ${reason}`)
  try {
    const tree = parseCsl(xml)
    if (tree.name === 'locale' && tree.attrs['xml:lang']) return tree
    throw refusal('its root is not a <locale> with xml:lang')
  } catch (cause) {
    throw cause instanceof NotXml ? refusal(cause.message) : cause
  }
}

export function builtInCatalogue(localeTexts: readonly string[] = []): Catalogue {
  const given = new Map(localeTexts.map(parseLocale).map((tree) => [tree.attrs['xml:lang'] as string, tree]))
  return {
    findStyle(name) {
      const tree = treeIn(builtIn.styles, name)
      return tree && { name, tree }
    },
    allStyles: () => Object.keys(builtIn.styles).map((name) => ({ name, description: name })),
    findLocale(tag) {
      const tree = given.get(tag)
      return tree ? copyOf(tree) : treeIn(builtIn.locales, tag)
    },
    localeTags: () => [...new Set([...Object.keys(builtIn.locales), ...given.keys()])],
    styleAdvice: 'in a web page, pass any other style to register() as text',
  }
}
