// A user's folder of styles and locales, as `bibtex-styles-dir` names it.
import type { Files, Named } from '../../model/files'
import type { JobSource } from '../../model/job'
import { error, type Problem, warning } from '../../model/problem'
import type { StyleFolderAccess } from '../../model/styling'
import { decode } from '../../text/decode'

export type StyleFiles = Pick<Files, 'find'> & StyleFolderAccess

// The CSL project's repositories, alone or side by side, and Zotero's data folder, which keeps parents in `hidden`.
const STYLE_FOLDERS = ['', 'dependent/', 'hidden/', 'styles/', 'styles/dependent/', 'styles/hidden/']
const LOCALE_FOLDERS = ['', 'locales/']
const RENAMED = 'renamed-styles.json'
const LOCALE_FILE = /^locales-([\w-]+)\.xml$/

/** Reads only the files that are asked for, and through `files`, so the safe mode holds. */
export class StyleFolder {
  readonly problems: Problem[] = []
  private readonly listings = new Map<string, Set<string>>()

  constructor(
    private readonly folder: Named,
    private readonly files: StyleFiles,
  ) {
    const holdsStyle = (subfolder: string): boolean =>
      [...this.namesIn(subfolder)].some((name) => name.endsWith('.csl'))
    if (!STYLE_FOLDERS.some(holdsStyle) && !this.localeFiles().length && !this.problems.length)
      this.problems.push(warning('empty-folder', `${folder.value} holds no .csl file and no locales-*.xml file`))
  }

  private named(path: string): Named {
    const { value } = this.folder
    // An Antora family such as `example$` needs no slash.
    return { ...this.folder, value: path ? value + (/[/\\$]$/.test(value) ? '' : '/') + path : value }
  }

  /** `subfolder` is empty or ends in a slash. */
  private namesIn(subfolder: string): Set<string> {
    const known = this.listings.get(subfolder)
    if (known) return known
    const [, parent = '', name] = /^(.*\/)?([^/]+)\/$/.exec(subfolder) ?? []
    if (name && !this.namesIn(parent).has(name)) return new Set()
    const { names, problems } = this.files.listFolder?.(this.named(subfolder.slice(0, -1))) ?? {
      names: [],
      problems: [error('missing-file', `cannot read the folder ${this.folder.value}: there is no file system here`)],
    }
    this.problems.push(...problems)
    const listing = new Set(names)
    this.listings.set(subfolder, listing)
    return listing
  }

  private read(path: string): JobSource | undefined {
    const { sources, problems } = this.files.find(this.named(path))
    this.problems.push(...problems)
    return sources[0]
  }

  private readFirst(file: string): JobSource | undefined {
    const subfolder = STYLE_FOLDERS.find((one) => this.namesIn(one).has(file))
    return subfolder === undefined ? undefined : this.read(subfolder + file)
  }

  /** Earlier names, with the present ones. */
  renamedStyles(): Record<string, string> {
    const source = this.readFirst(RENAMED)
    const text = source ? decode(source.content) : '{}'
    try {
      const names = Object.entries(JSON.parse(text) ?? {}).filter(([, name]) => typeof name === 'string')
      return Object.assign(Object.create(null), Object.fromEntries(names))
    } catch (cause) {
      if (!(cause instanceof SyntaxError)) throw cause
      this.problems.push(warning('bad-style', `cannot read ${source?.name}: ${cause.message}`))
      return Object.create(null)
    }
  }

  /** By its file's name without `.csl`, or by an earlier name. */
  findStyle(name: string): JobSource | undefined {
    const lowerCase = (): string | undefined => this.styleNames().find((other) => other.toLowerCase() === name)
    return this.readFirst(`${name}.csl`) ?? this.readFirst(`${lowerCase() ?? this.renamedStyles()[name] ?? name}.csl`)
  }

  styleNames(): string[] {
    const files = STYLE_FOLDERS.flatMap((subfolder) => [...this.namesIn(subfolder)])
    return [...new Set(files.flatMap((file) => (file.endsWith('.csl') ? file.slice(0, -'.csl'.length) : [])))]
  }

  private localeFiles(): { tag: string; path: string }[] {
    return LOCALE_FOLDERS.flatMap((subfolder) =>
      [...this.namesIn(subfolder)].flatMap((file) => {
        const tag = LOCALE_FILE.exec(file)?.[1]
        return tag ? { tag, path: subfolder + file } : []
      }),
    )
  }

  localeTags(): string[] {
    return [...new Set(this.localeFiles().map(({ tag }) => tag))]
  }

  findLocale(tag: string): JobSource | undefined {
    const file = this.localeFiles().find((other) => other.tag === tag)
    return file && this.read(file.path)
  }
}
