// The processors that we add to a registry. They find a document's macros, and leave the rest to a handler.
import {
  addForGood,
  attributeOf,
  giveUp,
  type HostDocument,
  type HostNode,
  type HostProcessor,
  type HostReader,
  type HostRegistry,
  log,
  nothing,
  type ProcessorDefinition,
  recordConversions,
  registryOf,
  rootDocumentOf,
  runLast,
  tryOnHost,
  unparsedAttributes,
} from './host'
import { keepListOutOfHeader } from './read/list-below-title'
import { LIST_ATTRIBUTES, LIST_TARGET, type Scan, scan } from './read/scan'
import { SourceLines } from './read/source-lines'

/** What a page needs besides its text. */
export interface Assets {
  css?: string | false
  script?: string | false
}

export const assetsMarkup = ({ css, script }: Assets): string =>
  [css && `<style>\n${css}</style>`, script && `<script>\n${script}</script>`].filter(Boolean).join('\n')

export interface Handler {
  /** Renders and writes the macros that a scan found. It returns what goes into the document's head. */
  (found: Scan, processor: HostProcessor): Assets | undefined
  /** Whether it is also given a document that has only a hand-written list, whose labels matter to other pages. */
  wantsHandWritten?: boolean
}

// A global symbol, so that two copies of this package in one process recognise each other.
const HANDLER = Symbol.for('asciidoctor-bibtex.handler')

type OurRegistry = HostRegistry & { [HANDLER]?: Handler }

const sources = new WeakMap<HostDocument, SourceLines>()
/** What this Asciidoctor.js has kept us from doing while it parsed. It matters only if the document has a macro. */
const warnings = new WeakMap<HostDocument, Set<string>>()
const assets = new WeakMap<HostDocument, Assets | undefined>()

function tryOrWarn(document: HostDocument, consequence: string, work: () => void): void {
  const failure = tryOnHost(work)
  if (failure) warnings.set(document, (warnings.get(document) ?? new Set()).add(`${consequence}: ${failure.message}`))
}

function watchSource(document: HostDocument, reader: HostReader): HostReader {
  const lines = new SourceLines()
  sources.set(document, lines)
  tryOrWarn(document, 'messages about citations lack their lines', () => lines.watch(reader))
  tryOrWarn(document, 'counters and footnotes beside a citation may count twice', () => recordConversions(document))
  tryOrWarn(document, 'a list directly below the title is lost', () => keepListOutOfHeader(reader))
  tryOrWarn(document, 'citations that other extensions add are not rendered', () => runLast(registryOf(document)))
  return reader
}

/** Leaves an empty list, which is filled once all citations are known. */
function placeList(
  this: HostProcessor,
  parent: HostNode,
  target: string,
  attributes: Record<string, string>,
): HostNode {
  const list = this.createList(parent, 'ulist')
  // Versions 2.2 and 3 keep the title, id and attribute entries above the macro only if its block has them.
  for (const [name, value] of Object.entries(attributes)) if (name !== 'style') list.setAttribute(name, value)
  list.setAttribute(LIST_TARGET, target)
  list.setAttribute(LIST_ATTRIBUTES, '')
  tryOrWarn(rootDocumentOf(parent), 'the attributes of bibliography::[] are ignored', () =>
    list.setAttribute(LIST_ATTRIBUTES, unparsedAttributes(attributes)),
  )
  return list
}

function headMarkup(document: HostDocument): string | undefined {
  const markup = assetsMarkup(assets.get(document) ?? {})
  return markup && attributeOf(document, 'basebackend') === 'html' ? markup : nothing(document)
}

function processTree(this: HostProcessor, document: HostDocument): HostDocument {
  const failure = tryOnHost(() => {
    const found = scan(document, sources.get(document) ?? new SourceLines())
    const handler = (registryOf(document) as OurRegistry)[HANDLER]
    const { texts, lists, attributeCitations, problems, handWritten } = found
    const hasNothing = texts.length + lists.length + attributeCitations.length + problems.length === 0
    if (hasNothing && !(handler?.wantsHandWritten && handWritten.length)) return
    for (const message of warnings.get(document) ?? []) log(document, 'warning', message)
    assets.set(document, handler?.(found, this))
  })
  if (failure) giveUp(document, failure)
  return document
}

const PROCESSORS: ProcessorDefinition[] = [
  { kind: 'preprocessor', process: watchSource },
  { kind: 'blockMacro', name: 'bibliography', process: placeList },
  { kind: 'docinfoProcessor', process: headMarkup },
  { kind: 'treeProcessor', process: processTree },
]

/**
 * Has a registry pass its documents to `handler`. A second call only changes the handler.
 * Each processor costs time on each page of a site, so `needless` names those to leave out.
 */
export function install(
  registry: OurRegistry,
  handler: Handler,
  needless: readonly ProcessorDefinition['kind'][] = [],
): void {
  const isInstalled = HANDLER in registry
  registry[HANDLER] = handler
  if (!isInstalled)
    addForGood(
      registry,
      PROCESSORS.filter(({ kind }) => !needless.includes(kind)),
    )
}
