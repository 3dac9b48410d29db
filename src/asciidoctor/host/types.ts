// The documented API of Asciidoctor.js, as far as we use it and versions 2.2, 3 and 4 agree on it.
// For everything else this folder has a function.

/** A block, section, list, list item or table cell. */
export interface HostNode {
  getParent(): HostNode
  getDocument(): HostDocument
  getId(): string | undefined
  setId(id: string): void
  setStyle(style: string): void
  hasTitle(): boolean
  setAttribute(name: string, value: string): unknown
  removeAttribute(name: string): unknown
}

export interface HostDocument extends HostNode {
  getDocumentTitle(): string | undefined
  getReader(): HostReader
  isAttributeLocked(name: string): boolean
  /** Version 4 gives a promise. */
  convert(...options: unknown[]): string | Promise<string>
}

/** Hands the parser a document's lines, and follows its includes and conditionals. */
export interface HostReader {
  hasMoreLines(): unknown
}

/** The `this` of a running processor, which makes new nodes. */
export interface HostProcessor {
  createBlock(parent: HostNode, context: string, source: string, attributes: Record<string, string>): HostNode
  createList(parent: HostNode, context: string): HostNode
  createListItem(parent: HostNode, text: string): HostNode
}

/** Holds the processors of a conversion. */
export interface HostRegistry {
  treeProcessor(...definition: unknown[]): unknown
}

/** Asciidoctor's `Extensions`, whose groups add processors to the registry of every conversion. */
export interface HostExtensions {
  create(): HostRegistry
  register(group: (this: HostRegistry) => void): void
}

export interface HostMessage {
  getSeverity(): string
  getText(): string
  getSourceLocation(): { getFile(): string | undefined; getLineNumber(): number } | undefined
}

interface HostMemoryLogger {
  getMessages(): HostMessage[]
}

/** The module `@asciidoctor/core`. In versions 2.2 and 3, what a call of that module returns. */
export interface HostModule {
  Extensions: HostExtensions
  LoggerManager: { setLogger(logger: HostMemoryLogger): void }
  MemoryLogger: { create(): HostMemoryLogger }
  load(text: string, options: object): HostDocument | Promise<HostDocument>
}

/** Gives the value of a document attribute at one place in the document. */
export type Attributes = (name: string) => string | undefined

/** A line of a source file, as Asciidoctor's logger wants it. */
export interface Place {
  /** The file's full path. Antora uses an object, whose `src` says where the file came from. */
  // biome-ignore lint/suspicious/noExplicitAny: Antora's file objects have no types
  file?: any
  /** The path to show. */
  path?: string
  line?: number
  /** Of a macro or key. It counts from the end of the line's indentation, which an include may change. */
  column?: number
}
