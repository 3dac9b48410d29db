import { mayHoldMacro } from '../core/syntax/macros'
import type { Draft } from './draft'
import type { Drafts } from './drafts'
import type { Loader } from './loading'
import { inReadingOrder, pagesListedIn } from './navigation'
import { type AntoraFile, type Coordinates, keyOf } from './types'

/** As Antora's navigation builder loads them. */
const NAVIGATION_CONFIG = { doctype: 'article', relativizeResourceRefs: false }

/** The drafts of a site in the order in which their citations are numbered. */
export class ReadingOrder {
  private readonly byVersion = new Map<string, Draft[]>()

  constructor(
    private readonly loader: Loader,
    private readonly drafts: Drafts,
  ) {}

  /** Orders a component version's pages as its navigation lists them. The navigation files themselves come last. */
  private start({ component, version }: Coordinates, pages: readonly Draft[], files: readonly AntoraFile[]): Draft[] {
    const { catalog } = this.loader.resources
    const { asciidoc, url } = catalog.getComponentVersion(component, version) ?? {}
    const config = { ...asciidoc, ...NAVIGATION_CONFIG }
    const listed: AntoraFile[] = []
    const citing: Draft[] = []
    for (const file of files.toSorted((a, b) => (a.nav?.index ?? 0) - (b.nav?.index ?? 0))) {
      const { document, draft } = this.loader.inspect(file, config)
      for (const page of pagesListedIn(document, file, catalog)) listed.push(page)
      if (draft?.hasMacros && !draft.settings.latex) citing.push(this.acceptNavigation(draft))
    }
    const startPage = pages.find(({ file }) => file.pub?.url === url)?.file
    return [...inReadingOrder(pages, listed, startPage), ...citing]
  }

  acceptNavigation(draft: Draft): Draft {
    draft.mayLink = false
    draft.printedLists = []
    this.drafts.accept(draft, draft.file)
    return draft
  }

  /** Drafts that come late go last, so that they change as few numbers as can be. */
  add(added: readonly Draft[], isFirstTime: boolean): void {
    const fresh = new Map<string, { src: Coordinates; pages: Draft[]; navigation: AntoraFile[] }>()
    const versionOf = ({ src }: AntoraFile) => {
      const version = fresh.get(keyOf(src)) ?? { src, pages: [] as Draft[], navigation: [] as AntoraFile[] }
      fresh.set(keyOf(src), version)
      return version
    }
    for (const draft of added) (this.byVersion.get(draft.componentVersion) ?? versionOf(draft.file).pages).push(draft)
    const files = isFirstTime ? this.loader.resources.catalog.findBy({ family: 'nav' }) : []
    for (const file of files) versionOf(file).navigation.push(file)
    for (const [key, { src, pages, navigation }] of fresh) {
      if (pages.length || navigation.some(({ contents }) => mayHoldMacro(contents.toString()))) {
        this.byVersion.set(key, this.start(src, pages, navigation))
      }
    }
  }

  /** Returns whether any draft was removed. */
  remove(isGone: (draft: Draft) => boolean): boolean {
    const affected = [...this.byVersion].filter(([, drafts]) => drafts.some(isGone))
    for (const [key, drafts] of affected)
      this.byVersion.set(
        key,
        drafts.filter((draft) => !isGone(draft)),
      )
    return affected.length > 0
  }

  /** Files without a draft come last. */
  sorted<Item extends { file: AntoraFile }>(items: readonly Item[]): readonly Item[] {
    if (items.length < 2) return items
    const files = this.versions().flatMap((drafts) => drafts.map(({ file }) => file))
    return inReadingOrder(items, files)
  }

  /** Components by title, as the UI lists them. Each one's latest version comes before its others. */
  versions(): Draft[][] {
    const components = this.loader.resources.catalog.getComponentsSortedBy('title')
    const known = components.flatMap(({ name, latest, versions }) =>
      [latest, ...versions].map(({ version }) => keyOf({ component: name, version })),
    )
    return [...new Set([...known, ...this.byVersion.keys()])]
      .map((key) => this.byVersion.get(key) ?? [])
      .filter((drafts) => drafts.length)
  }
}
