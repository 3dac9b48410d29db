import { type CslNode, NotXml, parseCsl } from '../core/model/csl-node'
import type { Catalogue } from '../core/model/environment'

/** Styles and locales are trees in JSON, by name. */
interface BuiltIn {
  styles: Record<string, string>
  locales: Record<string, string>
  stylesheet: string
}

/** scripts/build.js puts the value here. */
declare const BUILT_IN: BuiltIn
export const builtIn: BuiltIn = BUILT_IN

const treeIn = (table: Record<string, string>, name: string): CslNode | undefined =>
  Object.hasOwn(table, name) ? JSON.parse(table[name] as string) : undefined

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
  const given = localeTexts.map(parseLocale).map((tree) => [tree.attrs['xml:lang'], JSON.stringify(tree)])
  const locales: BuiltIn['locales'] = { ...builtIn.locales, ...Object.fromEntries(given) }
  return {
    findStyle(name) {
      const tree = treeIn(builtIn.styles, name)
      return tree && { name, tree }
    },
    allStyles: () => Object.keys(builtIn.styles).map((name) => ({ name, description: name })),
    findLocale: (tag) => treeIn(locales, tag),
    localeTags: () => Object.keys(locales),
    styleAdvice: 'in a web page, pass any other style to register() as text',
  }
}
