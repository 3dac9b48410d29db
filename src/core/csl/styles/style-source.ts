// Reads the user's style and locale files into a job. It parses no XML, since the job's result may be cached.
import type { Named } from '../../model/files'
import type { JobSource } from '../../model/job'
import type { Problem } from '../../model/problem'
import { DEFAULT_STYLE, type LocaleSource, type StyleChoice, type StyleSource } from '../../model/styling'
import { decode } from '../../text/decode'
import { DEFAULT_LOCALE, languageOf, matchLocale } from './locale'
import { type StyleFiles, StyleFolder } from './style-folder'
import { normalName, unknownStyle } from './style-name'

export interface StyleSettings {
  /** A style's name, its XML, or the path of its file. */
  style?: Named
  locale?: string
  lang?: string
  stylesDir?: Named
}

export function parentNameIn(xml: string): string | undefined {
  const link = /<link\b[^<>]*independent-parent[^<>]*>/.exec(xml)?.[0] ?? ''
  return /href=["'][^"']*\/([\w.-]+)["']/.exec(link)?.[1]
}

const defaultLocaleIn = (xml = ''): string | undefined => /\bdefault-locale\s*=\s*["']([^"']+)/.exec(xml)?.[1]

class StyleFinder {
  readonly folder: StyleFolder | undefined
  readonly problems: Problem[] = []

  constructor(
    private readonly files: StyleFiles,
    stylesDir: Named | undefined,
  ) {
    this.folder = stylesDir && new StyleFolder(stylesDir, files)
  }

  find(named: Named | undefined): StyleSource {
    if (!named) return this.byName(DEFAULT_STYLE)
    if (/^\s*</.test(named.value)) return this.withParent({ name: 'given as text', xml: named.value })
    return /\.(csl|xml)$|[/\\$]/i.test(named.value) ? this.byPath(named) : this.byName(named.value)
  }

  private withParent(style: StyleSource, findBeside?: (name: string) => JobSource | undefined): StyleSource {
    const name = parentNameIn(style.xml ?? '')
    const parent = name && (findBeside?.(name) ?? this.folder?.findStyle(name))
    return parent ? { ...style, parentXml: decode(parent.content) } : style
  }

  private byPath(named: Named): StyleSource {
    const { sources, problems } = this.files.find(named)
    this.problems.push(...problems)
    const [source] = sources
    if (!source) return this.byName(DEFAULT_STYLE)
    const findBeside = (name: string): JobSource | undefined => {
      const [beside] = this.files.find({ ...named, value: named.value.replace(/[^/\\$:]*$/, `${name}.csl`) }).sources
      return beside === source ? undefined : beside
    }
    return this.withParent({ name: source.name, xml: decode(source.content) }, findBeside)
  }

  private byName(typed: string): StyleSource {
    const { folder } = this
    const { catalogue } = this.files
    if (!folder) return { name: typed }
    const inFolder = (name: string, locale?: string): StyleSource | undefined => {
      const source = folder.findStyle(name)
      return source && this.withParent({ name, file: source.name, xml: decode(source.content), locale })
    }
    const own = inFolder(normalName(typed))
    if (own || !catalogue) return own ?? { name: typed }
    const bundled = catalogue.findStyle(normalName(typed))
    if (bundled) return inFolder(bundled.name, bundled.locale) ?? { name: typed }
    this.problems.push(unknownStyle(typed, [...folder.styleNames(), ...catalogue.allStyles().map(({ name }) => name)]))
    return this.byName(DEFAULT_STYLE)
  }

  /** The folder's locales in the languages that the render call may choose. */
  localesFor({ style, locale, lang }: StyleChoice): LocaleSource[] {
    const tags = this.folder?.localeTags() ?? []
    if (!tags.length) return []
    const bundledName = style.xml === undefined ? normalName(style.name) : parentNameIn(style.xml)
    const bundled = bundledName && !style.parentXml ? this.files.catalogue?.findStyle(bundledName) : undefined
    const ofStyle = [style.locale, defaultLocaleIn(style.xml), defaultLocaleIn(style.parentXml)]
    const wanted = [locale, ...ofStyle, bundled?.locale, bundled?.tree.attrs['default-locale'], lang, DEFAULT_LOCALE]
    const languages = wanted.map((tag) => tag && languageOf(matchLocale(tag, tags) ?? ''))
    return tags
      .filter((tag) => languages.includes(languageOf(tag)))
      .flatMap((tag) => {
        const source = this.folder?.findLocale(tag)
        return source ? { tag, file: source.name, xml: decode(source.content) } : []
      })
  }
}

export interface FoundChoice {
  choice: StyleChoice
  /** Faults of the `style` setting. */
  problems: Problem[]
  /** Faults of the `stylesDir` setting. */
  folderProblems: Problem[]
}

/** Reads all the files that the settings lead to. Documents and the command share it. */
export function findStyleChoice({ style, locale, lang, stylesDir }: StyleSettings, files: StyleFiles): FoundChoice {
  const finder = new StyleFinder(files, stylesDir)
  const choice: StyleChoice = { style: finder.find(style), locale, lang }
  const locales = finder.localesFor(choice)
  if (locales.length) choice.locales = locales
  return { choice, problems: finder.problems, folderProblems: finder.folder?.problems ?? [] }
}
