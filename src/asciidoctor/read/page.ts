import type { Files } from '../../core/model/files'
import type { Options } from '../../core/model/options'
import type { Problem } from '../../core/model/problem'
import type { SettingName } from '../../core/model/setting-table'
import { attributeOf, type HostProcessor, type Place } from '../host'
import type { NoteTarget } from './note-targets'
import type { FoundCitation, FoundList, Scan } from './scan'
import { placeOfSetting, readSettings, type Settings } from './settings'

/** What a page needs from the program that converts it: Asciidoctor alone, Antora or our command. */
export interface PageContext {
  /** The tree processor, which makes new nodes. */
  processor: HostProcessor
  files: Files
  options: Options
  /** A site shows a page's title inside links to it. */
  isInSite?: boolean
  log(problem: Problem, place?: Place): void
}

/** A scanned document with its settings: a whole work, or one page of a site. */
export class Page {
  readonly settings: Settings
  /** Its plain lists gather the citations of pages that have none. */
  collects = false
  /** The keys that are cited in its component version, and in its site, on pages that are rendered apart from it. */
  citedElsewhere: { component?: string[]; site?: string[] } = {}
  /** False for text that will itself be shown inside a link, such as a site's navigation. */
  mayLink = true
  /** How its notes will be numbered. By default, as its host numbers them. */
  noteTarget: NoteTarget | undefined
  /** The address of another page, from this one. */
  addressOf: (other: Page) => string = () => ''
  /** Names it in a link back from another page. */
  title = ''

  constructor(
    readonly scan: Scan,
    readonly context: PageContext,
  ) {
    scan.lines.files = context.files
    this.settings = readSettings(scan, context.options, (problem, place) => this.report(problem, place))
    for (const { problem, sighting } of scan.problems) this.report(problem, scan.lines.find(sighting))
  }

  get hasMacros(): boolean {
    return this.scan.citations.length + this.scan.lists.length > 0
  }

  /** Where a macro stands, or one of its keys. */
  placeOf(found: FoundCitation | FoundList, key?: string): Place | undefined {
    return this.scan.lines.find(found.sighting, key)
  }

  placeOfSetting(name: SettingName): Place | undefined {
    return placeOfSetting(this.scan, name)
  }

  /** A problem with no place of its own or from the caller is put at the page's first macro. */
  report(problem: Problem, place?: Place): void {
    const { file, line } = problem
    const first = this.scan.citations[0] ?? this.scan.lists[0]
    const own = file === undefined ? undefined : { path: file, line, file: this.context.files.logHandle?.(file) }
    const somewhere = { path: attributeOf(this.scan.document, 'docfile') }
    this.context.log(problem, own ?? place ?? (first && this.placeOf(first)) ?? somewhere)
  }
}
