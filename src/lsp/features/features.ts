// Answers the editor's questions about one place in one file.
import type {
  CodeAction,
  CompletionList,
  Diagnostic,
  DocumentSymbol,
  Hover,
  MarkupContent,
  MarkupKind,
  Position,
  Range,
} from 'vscode-languageserver'
import type { Entry } from '../../core/model/entry'
import type { KeySpan } from '../../core/syntax/macro-spans'
import { libraryText } from '../library/library-text'
import { type CitingContext, CitingContexts } from '../reading/citing-context'
import { firstShelfWith, type Shelf } from '../reading/holdings'
import type { Publications } from '../reading/publications'
import { cursorAt } from '../text/cursor'
import { macrosIn, mentionAt } from '../text/mentions'
import { documentOf, rangeOf } from '../text/positions'
import { isConfigFile, mayBeLibrary } from '../workspace/editor-state'
import type { Workspace } from '../workspace/workspace'
import { complete, completePath, needsContext, pathBeingTyped } from './completion'
import { describeEntry, printingOf } from './hover'
import { filesNamedIn, filesNamedInConfig, libraryPaths, pathAt } from './library-paths'
import { definitionOf, type FileRange, referencesTo } from './locations'
import { outlineOf } from './outline'
import { quickFixes } from './quick-fixes'
import { workIndex } from './work-index'

interface CitedEntry {
  entry: Entry
  context: CitingContext
  range: Range
}

const FILE_START: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } }

export class Features {
  readonly contexts: CitingContexts

  constructor(
    private readonly workspace: Workspace,
    private readonly publications: Publications,
  ) {
    this.contexts = new CitingContexts(workspace, publications)
  }

  private async mentionAt(
    path: string,
    position: Position,
  ): Promise<{ mention: KeySpan; context: CitingContext; range: Range } | undefined> {
    const source = this.workspace.isAsciiDoc(path) ? this.workspace.read(path) : undefined
    if (!source) return undefined
    const offset = documentOf(source).offsetAt(position)
    const context = macrosIn(source).at(offset) && (await this.contexts.of(path))
    const library = context?.library()
    const mention = library && mentionAt(source, offset, (key) => library.find(key) !== undefined)
    return context && mention && { mention, context, range: rangeOf(documentOf(source), mention) }
  }

  private async entryAt(path: string, position: Position): Promise<CitedEntry | undefined> {
    const found = await this.mentionAt(path, position)
    const entry = found?.context.library().find(found.mention.key)
    return found && entry && { ...found, entry }
  }

  /** In a library: on an entry's key, or on a key in its `crossref` or the like. */
  private async entryInLibrary(
    path: string,
    position: Position,
  ): Promise<{ entry: Entry; shelf: Shelf; range: Range } | undefined> {
    const { workspace } = this
    const source = mayBeLibrary(path, workspace.state) ? workspace.read(path) : undefined
    const text = source && libraryText(source)
    const record = text?.recordAt(position)
    if (!source || !text || !record) return undefined
    const span = text.keyAt(position) ?? { key: record.key, ...text.headOf(record) }
    const range = text.rangeOf(span)
    if (range.start.line !== position.line) return undefined
    const shelf = await firstShelfWith(workspace, this.publications, source)
    const entry = shelf?.library.find(span.key)
    return shelf && entry && { entry, shelf, range }
  }

  private async filesNamedAt(path: string, { line, character }: Position): Promise<FileRange[]> {
    const { workspace } = this
    const source = workspace.isAsciiDoc(path) || isConfigFile(path) ? workspace.read(path) : undefined
    const whole = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } }
    const typed = source && pathAt(documentOf(source).getText(whole), character)
    if (!typed) return []
    const page = isConfigFile(path) ? undefined : (await this.contexts.of(path))?.publication.home
    const files = page ? filesNamedIn(page, typed) : filesNamedInConfig(workspace, path, typed)
    return files.map((file) => ({ path: file.path ?? '', range: FILE_START }))
  }

  /** Does the slow work for a file before the user needs it. */
  async prepare(path: string): Promise<void> {
    const context = await this.contexts.of(path)
    if (context) workIndex(context.library())
  }

  async completion(path: string, position: Position): Promise<CompletionList | undefined> {
    const isAsciiDoc = this.workspace.isAsciiDoc(path)
    const source = isAsciiDoc || isConfigFile(path) ? this.workspace.read(path) : undefined
    const document = source && documentOf(source)
    const cursor = document && cursorAt(document.getText(), document.offsetAt(position))
    if (!cursor) return undefined
    const typing = pathBeingTyped(document, cursor)
    if (typing) {
      const root = (isAsciiDoc && (await this.publications.finder({ freshness: 'files' })?.rootOf(path))) || path
      return completePath(document, typing, libraryPaths(this.workspace, root, typing.typed))
    }
    // Each letter of a style's name changes the settings, but not the names on offer.
    const freshness = cursor.kind === 'key' ? 'settings' : 'files'
    const context = isAsciiDoc && needsContext(cursor) ? await this.contexts.of(path, freshness) : undefined
    return complete(document, cursor, context)
  }

  /** The whole entry, for the completion item that the user has selected. */
  async description(path: string, key: string, kind: MarkupKind): Promise<MarkupContent | undefined> {
    const context = await this.contexts.of(path)
    const entry = context?.library().find(key)
    return context && entry && describeEntry(this.workspace, context, entry, kind)
  }

  async hover(path: string, position: Position, kind: MarkupKind): Promise<Hover | undefined> {
    const found = (await this.entryAt(path, position)) ?? (await this.entryInLibrary(path, position))
    if (!found) return undefined
    const printing = 'shelf' in found ? printingOf(found.shelf) : found.context
    return { contents: describeEntry(this.workspace, printing, found.entry, kind), range: found.range }
  }

  async definitions(path: string, position: Position): Promise<FileRange[]> {
    const found = (await this.entryAt(path, position)) ?? (await this.entryInLibrary(path, position))
    return found ? [definitionOf(this.workspace, found.entry) ?? []].flat() : this.filesNamedAt(path, position)
  }

  async outline(path: string): Promise<DocumentSymbol[] | undefined> {
    const source = this.workspace.read(path)
    const shelf = source && (await firstShelfWith(this.workspace, this.publications, source))
    return source && shelf && outlineOf(libraryText(source), shelf.library)
  }

  /** The position may be on a key in a document, or anywhere in an entry of a library. */
  async references(path: string, position: Position, withDefinition: boolean): Promise<FileRange[]> {
    const { workspace } = this
    const source = workspace.isAsciiDoc(path) ? undefined : workspace.read(path)
    const entry = source
      ? workspace.library([source]).find(libraryText(source).recordAt(position)?.key ?? '')
      : (await this.entryAt(path, position))?.entry
    if (!entry) return []
    const definition = withDefinition ? definitionOf(workspace, entry) : undefined
    return [...(definition ? [definition] : []), ...(await referencesTo(workspace, this.publications, entry))]
  }

  /** For the diagnostic of an unknown key. */
  async quickFixes(path: string, uri: string, diagnostic: Diagnostic): Promise<CodeAction[]> {
    const found = await this.mentionAt(path, diagnostic.range.start)
    const { resolver } = this.workspace.state.settings
    return found ? quickFixes({ ...found, key: found.mention.key, uri, diagnostic }, resolver) : []
  }
}
