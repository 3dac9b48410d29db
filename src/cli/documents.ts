// The subcommands that read AsciiDoc do so with the user's own Asciidoctor.js.
import { basename, dirname, extname, isAbsolute, relative } from 'node:path'
import { onceEach } from '../asciidoctor/document'
import { type HostObject, locationOf, type Place, watchFiles } from '../asciidoctor/host'
import { install } from '../asciidoctor/processors'
import { type Outcome, renderPages } from '../asciidoctor/publish'
import { Page } from '../asciidoctor/read/page'
import type { Files } from '../core/model/files'
import type { Job, JobSource } from '../core/model/job'
import type { Problem } from '../core/model/problem'
import { decode } from '../core/text/decode'
import { cachedRenderer } from '../node/cache/renderer'
import { DiskFiles } from '../node/disk-files'
import { type Call, type Flag, UsageError } from './command'
import type { Terminal } from './terminal'

export const ATTRIBUTE_FLAG: Record<string, Flag> = {
  attribute: { value: 'NAME=VALUE', short: 'a', help: 'set an attribute of the document; may be repeated' },
}

let host: HostObject

export function loadHost(): HostObject {
  if (host) return host
  let path: string
  try {
    path = require.resolve('@asciidoctor/core', { paths: [process.cwd(), __dirname] })
  } catch {
    throw new UsageError('reading AsciiDoc needs Asciidoctor.js: run "npm install asciidoctor"')
  }
  const core = require(path)
  host = typeof core === 'function' ? core() : core
  return host
}

export function givenAttributes(call: Call): Record<string, string> {
  const pairs = call.all('attribute').map((pair) => /^([^=]*)=?([\s\S]*)$/.exec(pair)?.slice(1) ?? [])
  return Object.fromEntries(pairs)
}

/** Loads text as if it were the file `source`. Asciidoctor's own messages go to `logger`, or nowhere. */
export async function loadDocument(
  text: string,
  source: JobSource,
  call: Call,
  options: object,
  logger?: HostObject,
): Promise<HostObject> {
  const { LoggerManager, MemoryLogger } = loadHost()
  LoggerManager.setLogger(logger ?? MemoryLogger.create())
  const { path } = source
  const place = path ? { docfile: path, docdir: dirname(path), docname: basename(path, extname(path)) } : {}
  return await host.load(text, {
    safe: 'unsafe',
    standalone: true,
    attributes: { ...place, ...givenAttributes(call) },
    ...options,
  })
}

export function shownPlace(source: JobSource, place?: Place): { file: string; line?: number } {
  const file = place?.file ? String(place.file) : source.name
  return { file: isAbsolute(file) ? relative(process.cwd(), file) : file, line: place?.line }
}

/** Scans a document. Gives nothing if it has no macro. */
export async function scanDocument(
  text: string,
  source: JobSource,
  call: Call,
  log: (problem: Problem, place?: Place) => void,
  terminal: Terminal,
  libraries?: JobSource[],
): Promise<Page | undefined> {
  let page: Page | undefined
  const registry = loadHost().Extensions.create()
  registry.preprocessor(function (this: HostObject) {
    this.process((_: HostObject, reader: HostObject) => {
      watchFiles(reader, (path) => terminal.protect(path))
      return reader
    })
  })
  install(registry, (found, processor) => {
    page = new Page(found, {
      processor,
      files: protectedFiles(found.document, terminal, libraries),
      options: {},
      log: onceEach(log),
    })
    // The command has an exit status for this, and goes on to find every problem.
    page.settings.throw = false
    return undefined
  })
  await loadDocument(text, source, call, { extension_registry: registry })
  return page
}

/** The document's own files, none of which may be overwritten; with `libraries` in the place of those it names. */
function protectedFiles(document: HostObject, terminal: Terminal, libraries?: JobSource[]): Files {
  const disk = DiskFiles.forDocument(locationOf(document))
  const kept = <Found extends { sources: JobSource[] }>(lookup: Found): Found => {
    for (const { path } of lookup.sources) terminal.protect(path)
    return lookup
  }
  const given = libraries && { sources: libraries, problems: [] }
  return {
    find: (named) => (given && !/\.(csl|json)$/i.test(named.value) ? given : kept(disk.find(named))),
    findDefault: () => given ?? kept(disk.findDefault()),
  }
}

/** Renders a document's citations and lists, for what they use and what is wrong with them. */
export async function inspectDocument(
  source: JobSource,
  call: Call,
  terminal: Terminal,
  report: (problem: Problem) => void,
  libraries?: JobSource[],
): Promise<Outcome | undefined> {
  const log = (problem: Problem, place?: Place): void =>
    report(problem.file ? problem : { ...problem, ...shownPlace(source, place) })
  const page = await scanDocument(decode(source.content), source, call, log, terminal, libraries)
  return page?.hasMacros ? renderPages([page], cachedRenderer()) : undefined
}

export function citableSources({ citable, sources }: Job): JobSource[] {
  return citable.map((index) => sources[index] as JobSource)
}
