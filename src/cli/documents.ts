// The subcommands that read AsciiDoc do so with the user's own Asciidoctor.js.
import { isAbsolute, relative } from 'node:path'
import { type Backend, type Merged, mergeDocument } from '../asciidoctor/expand/merge-document'
import type { HostModule, Place } from '../asciidoctor/host'
import { hostModuleOf } from '../asciidoctor/host/loading'
import { type Inspection, scanSource } from '../asciidoctor/inspect'
import { type Outcome, type Renderer, renderPages } from '../asciidoctor/publish'
import type { Page } from '../asciidoctor/read/page'
import type { OpenLibraries } from '../core/library/open-libraries'
import type { DocumentLocation, Files, Lookup } from '../core/model/files'
import type { Job, JobSource } from '../core/model/job'
import type { Problem } from '../core/model/problem'
import type { StyleFolderAccess } from '../core/model/styling'
import { decode } from '../core/text/decode'
import { cachedRenderer } from '../node/cache/renderer'
import { DiskFiles } from '../node/disk-files'
import { placeAttributes } from '../node/document-place'
import { requireAsciidoctor } from '../node/find-asciidoctor'
import type { Call, Flag } from './command'
import type { Terminal } from './terminal'
import { UsageError } from './usage-error'

export const ATTRIBUTE_FLAG: Record<string, Flag> = {
  attribute: { value: 'NAME=VALUE', short: 'a', help: 'set an attribute of the document; may be repeated' },
}

function loadHost(): HostModule {
  const core = requireAsciidoctor([process.cwd()])
  if (!core) throw new UsageError('reading AsciiDoc needs Asciidoctor.js: run "npm install asciidoctor"')
  return hostModuleOf(core)
}

export function givenAttributes(call: Call): Record<string, string> {
  const pairs = call.all('attribute').map((pair) => /^([^=]*)=?([\s\S]*)$/.exec(pair)?.slice(1) ?? [])
  return Object.fromEntries(pairs)
}

export function shownPlace(source: JobSource, place?: Place): { file: string; line?: number } {
  const file = place?.file ? String(place.file) : source.name
  return { file: isAbsolute(file) ? relative(process.cwd(), file) : file, line: place?.line }
}

export function citableSources({ citable, sources }: Job): JobSource[] {
  return citable.map((index) => sources[index] as JobSource)
}

/** Reads the documents of one call. A library is opened once, however many of them name it. */
export class Documents {
  readonly opened: OpenLibraries = []
  readonly renderer: Renderer = cachedRenderer(undefined, this.opened)
  private loadedHost: HostModule | undefined

  /** `libraries` take the place of those that the documents name. */
  constructor(
    private readonly call: Call,
    private readonly terminal: Terminal,
    private readonly libraries?: JobSource[],
  ) {}

  get host(): HostModule {
    this.loadedHost ??= loadHost()
    return this.loadedHost
  }

  attributesOf(source: JobSource): Record<string, string> {
    return { ...placeAttributes(source.path), ...givenAttributes(this.call) }
  }

  filesFor(location: DocumentLocation): Files & StyleFolderAccess {
    const disk = DiskFiles.forDocument(location)
    const given: Lookup | undefined = this.libraries && { sources: this.libraries, problems: [] }

    return {
      find: (named) =>
        given && !/\.(csl|json|[ct]sv|txt)$/i.test(named.value) ? given : this.terminal.remember(disk.find(named)),
      findDefault: () => given ?? this.terminal.remember(disk.findDefault()),
      findIncluded: (file) => disk.findIncluded(file),
      listFolder: (named) => disk.listFolder(named),
      catalogue: disk.catalogue,
    }
  }

  merge(source: JobSource, backend?: Backend): Promise<Merged> {
    const onInclude = (path: string): void => this.terminal.protect(path)
    return mergeDocument(decode(source.content), {
      host: this.host,
      attributes: this.attributesOf(source),
      backend,
      filesFor: (location) => this.filesFor(location),
      onInclude,
    })
  }

  /** Scans `text` as if it were the file `source`. Gives nothing if it has no macro. */
  scan(
    text: string,
    source: JobSource,
    log: (problem: Problem, place?: Place) => void,
    extend?: Inspection['extend'],
  ): Promise<Page | undefined> {
    return scanSource(this.host, text, {
      attributes: this.attributesOf(source),
      filesFor: (location) => this.filesFor(location),
      log,
      extend,
      onInclude: (path) => this.terminal.protect(path),
    })
  }

  /** Renders a document's citations and lists, for what they use and what is wrong with them. */
  async render(
    source: JobSource,
    report: (problem: Problem) => void,
    extend?: Inspection['extend'],
  ): Promise<Outcome | undefined> {
    const log = (problem: Problem, place?: Place): void =>
      report(problem.file ? problem : { ...problem, ...shownPlace(source, place) })
    // Only merging finds the files that table cells include, which the output must not overwrite either.
    await this.merge(source)
    const page = await this.scan(decode(source.content), source, log, extend)
    // Without the cache, which would leave the libraries unopened.
    return page?.hasMacros ? renderPages([page], (job) => this.renderer(job, false)) : undefined
  }
}
