import { type CslNode, child, copyOf, element, elements, NotXml, parseCsl } from '../../model/csl-node'
import type { Catalogue } from '../../model/environment'
import { error, type Problem } from '../../model/problem'
import type { LocaleSource } from '../../model/styling'
import { turnDateDelimitersIntoAffixes } from './date-delimiters'
import { DEFAULT_LOCALE, matchLocale } from './locale'

const isOrdinal = ({ attrs }: CslNode): boolean => /^ordinal\b/.test(attrs.name ?? '')
const identity = ({ name, attrs }: CslNode): string =>
  [name, attrs.name, attrs.form ?? 'long', attrs['gender-form']].join()

/** citeproc takes a locale file to be whole. A user's may hold only the few terms that it changes. */
function completed(own: CslNode, base: CslNode | undefined): CslNode {
  const merged = (first: CslNode[], others: CslNode[]): CslNode[] => {
    const given = new Set(first.map(identity))
    return [...first, ...others.filter((node) => !given.has(identity(node)))]
  }
  const terms = elements(child(own, 'terms'))
  // By the specification, ordinal endings are replaced as a set.
  const inherited = elements(child(base, 'terms')).filter((term) => !isOrdinal(term) || !terms.some(isOrdinal))
  const parts = merged(elements(own), elements(base)).filter(({ name }) => name !== 'terms' && name !== 'info')
  return element('locale', own.attrs, [...parts, element('terms', {}, merged(terms, inherited))])
}

function parseLocale({ file, xml }: LocaleSource): CslNode | Problem {
  const unusable = (cause: string, line?: number): Problem =>
    error('bad-locale', `cannot use the locale ${file}: ${cause}`, { file, line })
  try {
    const tree = parseCsl(xml)
    turnDateDelimitersIntoAffixes(tree)
    return tree.name === 'locale' ? tree : unusable('its root element is not <locale>')
  } catch (cause) {
    if (!(cause instanceof NotXml)) throw cause
    return unusable(cause.message, cause.line)
  }
}

/** A catalogue in which the user's locales win. One that cannot be read is reported and left out. */
export function withLocales(
  bundled: Catalogue,
  sources: readonly LocaleSource[],
  report: (problem: Problem) => void,
): Catalogue {
  const own = new Map<string, CslNode>()
  for (const source of sources) {
    const parsed = parseLocale(source)
    if ('severity' in parsed) report(parsed)
    else {
      const base = bundled.findLocale(matchLocale(source.tag, bundled.localeTags()) ?? DEFAULT_LOCALE)
      own.set(source.tag, completed({ ...parsed, attrs: { ...parsed.attrs, 'xml:lang': source.tag } }, base))
    }
  }
  return {
    findStyle: (name) => bundled.findStyle(name),
    styleAdvice: bundled.styleAdvice,
    allStyles: () => bundled.allStyles(),
    findLocale: (tag) => (own.has(tag) ? copyOf(own.get(tag) as CslNode) : bundled.findLocale(tag)),
    localeTags: () => [...new Set([...own.keys(), ...bundled.localeTags()])],
  }
}
