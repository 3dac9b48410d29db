// The parts of Antora 3.1 and 3.2 that we use. It has no types of its own.
import type { HostDocument, HostRegistry } from '../asciidoctor/host'

export interface Coordinates {
  component: string
  version: string
  module?: string
}

export interface AntoraFile {
  /** From the root of its component version. */
  path: string
  contents: Buffer
  src: Coordinates & { family?: string; relative?: string }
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

export interface AsciiDocConfig {
  attributes?: Record<string, unknown>
  extensions?: { register(registry: HostRegistry, context?: object): unknown }[]
  headerOnly?: boolean
  [option: string]: unknown
}

export interface ContentCatalog {
  findBy(criteria: Partial<AntoraFile['src']>): AntoraFile[]
  getPages(filter: (page: AntoraFile) => unknown): AntoraFile[]
  getComponent(name: string): { latest: { version: string } } | undefined
  getComponentVersion(name: string, version: string): { asciidoc?: AsciiDocConfig } | undefined
  resolvePage(spec: string, from: Coordinates): AntoraFile | undefined | false
}

export interface Playbook {
  dir?: string
  asciidoc?: { attributes?: Record<string, unknown> }
  runtime?: { cacheDir?: string }
}

export type LoadAsciiDoc = (file: AntoraFile, catalog?: ContentCatalog, config?: AsciiDocConfig) => HostDocument

export interface Functions {
  loadAsciiDoc: LoadAsciiDoc
  extractAsciiDocMetadata(document: HostDocument): Metadata
  convertDocument(file: AntoraFile, catalog: ContentCatalog, config?: AsciiDocConfig): AntoraFile
  convertDocuments(catalog: ContentCatalog, config?: AsciiDocConfig): AntoraFile[]
}

export type Logger = Record<'info' | 'warn' | 'error', (where: object, format: string, message: string) => void>

export interface GeneratorContext {
  on<Variables>(event: string, listener: (variables: Variables) => void): void
  getFunctions(): Functions
  replaceFunctions(functions: Partial<Functions>): void
  getLogger(name: string): Logger
}

export const keyOf = ({ component, version }: Coordinates): string => (version ? `${version}@${component}` : component)
