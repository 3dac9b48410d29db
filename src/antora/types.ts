// The parts of Antora 3.1 and 3.2 that we use. It has no types of its own.
import type { HostDocument, HostRegistry } from '../asciidoctor/host'

export interface Coordinates {
  component: string
  version: string
  module?: string
}

export interface FileSource extends Coordinates {
  family?: string
  /** From the folder of its family. */
  relative?: string
  path?: string
  origin?: { url?: string; refname?: string; startPath?: string }
}

export interface AntoraFile {
  /** From the root of its component version. */
  path: string
  contents: Buffer
  mediaType?: string
  src: FileSource
  /** Only a file that will be published has it. */
  out?: { path: string }
  pub?: { url: string; rootPath: string }
  nav?: { index: number }
  asciidoc?: Metadata
}

export interface Metadata {
  doctitle?: string
  xreftext?: string
  navtitle?: string
  attributes: Record<string, unknown>
}

/** What Antora passes to the `register` of an Asciidoctor extension. */
export interface LoadContext {
  file: AntoraFile
  contentCatalog: ContentCatalog
  config: AsciiDocConfig
}

export interface AsciiDocExtension {
  register(registry: HostRegistry, context: LoadContext): unknown
}

export interface AsciiDocConfig {
  attributes?: Record<string, unknown>
  extensions?: AsciiDocExtension[]
  headerOnly?: boolean
  [option: string]: unknown
}

export interface NavigationItem {
  url?: string
  /** Its text, as HTML. */
  content?: string
  hash?: string
  items?: NavigationItem[]
}

export interface NavigationCatalog {
  getNavigation(component: string, version: string): NavigationItem[] | undefined
}

export interface ComponentVersion {
  version: string
  title?: string
  /** The address of its start page. */
  url?: string
  asciidoc?: AsciiDocConfig
  navigation?: NavigationItem[]
}

export interface Component {
  name: string
  latest: ComponentVersion
  versions: ComponentVersion[]
}

export interface ContentCatalog {
  findBy(criteria: Partial<FileSource>): AntoraFile[]
  getPages(filter: (page: AntoraFile) => unknown): AntoraFile[]
  getComponent(name: string): Component | undefined
  getComponentsSortedBy(property: 'title'): Component[]
  getComponentVersion(name: string, version: string): ComponentVersion | undefined
  resolvePage(spec: string, from: Coordinates): AntoraFile | undefined | false
  resolveResource(spec: string, from: FileSource, defaultFamily: string): AntoraFile | undefined | false
}

export interface SiteCatalog {
  addFile(file: object): void
  getFiles(): AntoraFile[]
}

export interface Playbook {
  dir?: string
  antora?: { extensions?: (string | { require: string; configFile?: string | object })[] }
  asciidoc?: { attributes?: Record<string, unknown> }
  runtime?: { cacheDir?: string }
  ui?: { outputDir?: string }
}

export type LoadAsciiDoc = (file: AntoraFile, catalog?: ContentCatalog, config?: AsciiDocConfig) => HostDocument

export interface Functions {
  loadAsciiDoc: LoadAsciiDoc
  convertDocument(file: AntoraFile, catalog?: ContentCatalog, config?: AsciiDocConfig): AntoraFile
  convertDocuments(catalog: ContentCatalog, config?: AsciiDocConfig): AntoraFile[]
  buildNavigation(...values: unknown[]): NavigationCatalog | undefined
  /** From Antora 3.2 on. */
  buildAlternateNavigation?(...values: unknown[]): NavigationItem[]
  createPageComposer(...values: unknown[]): unknown
}

export type Logger = Record<'info' | 'warn' | 'error', (where: object, format: string, message: string) => void>

/** The generator's variables. Each is set only from a certain event on. */
export interface Variables {
  playbook: Playbook
  siteAsciiDocConfig: AsciiDocConfig
  siteCatalog: SiteCatalog
  contentAggregate: { name: string; version: string; files: AntoraFile[] }[]
  contentCatalog: ContentCatalog
}

export interface GeneratorContext {
  on(event: string, listener: (variables: Variables) => void): void
  prependListener(event: string, listener: (variables: Variables) => void): void
  getFunctions(): Functions
  replaceFunctions(functions: Partial<Functions>): void
  getLogger(name: string): Logger
}

/** Names a component version. */
export const keyOf = ({ component, version }: Coordinates): string => (version ? `${version}@${component}` : component)

/** The same for a file and for the copies that other extensions make of it. */
export const resourceIdOf = (src: FileSource): string => `${keyOf(src)}:${src.module}:${src.family}$${src.relative}`

/** A profile of Assembler's may name a partial as its navigation. */
export const isNavigation = ({ src, nav }: AntoraFile): boolean => src.family === 'nav' || nav !== undefined

/** A piece of HTML that belongs to a file. Page contents stay buffers, which do not burden the garbage collector. */
export interface Holder<Text extends string | Buffer = string> {
  read(): Text
  write(html: string): void
}
