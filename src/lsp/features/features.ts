// Answers the editor's questions about one place in one file.
import type { CompletionList, Hover, MarkupContent, MarkupKind, Position, Range } from 'vscode-languageserver'
import type { Entry } from '../../core/model/entry'
import type { KeySpan } from '../../core/syntax/macro-spans'
import { nearest } from '../../core/text/nearest'
import { type CitingContext, CitingContexts } from '../reading/citing-context'
import type { Publications } from '../reading/publications'
import { cursorAt } from '../text/cursor'
import { macrosIn, mentionAt } from '../text/mentions'
import { documentOf, rangeOf } from '../text/positions'
import { isConfigFile } from '../workspace/editor-state'
import type { Workspace } from '../workspace/workspace'
import { complete, needsContext } from './completion'
import { describeEntry } from './hover'
import { definitionOf, entryAround, type FileRange, referencesTo } from './locations'
import { workIndex } from './work-index'

interface CitedEntry {
  entry: Entry
  context: CitingContext
  range: Range
}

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
    const cited = await this.entryAt(path, position)
    return cited && { contents: describeEntry(this.workspace, cited.context, cited.entry, kind), range: cited.range }
  }

  async definition(path: string, position: Position): Promise<FileRange | undefined> {
    const cited = await this.entryAt(path, position)
    return cited && definitionOf(this.workspace, cited.entry)
  }

  /** The position may be on a key in a document, or anywhere in an entry of a library. */
  async references(path: string, position: Position, withDefinition: boolean): Promise<FileRange[]> {
    const { workspace } = this
    const source = workspace.isAsciiDoc(path) ? undefined : workspace.read(path)
    const entry = source
      ? entryAround(workspace.library([source]), position)
      : (await this.entryAt(path, position))?.entry
    if (!entry) return []
    const definition = withDefinition ? definitionOf(workspace, entry) : undefined
    return [...(definition ? [definition] : []), ...(await referencesTo(workspace, this.publications, entry))]
  }

  /** The key that the one at this position most likely misspells. It is the one that the diagnostic names. */
  async correction(path: string, position: Position): Promise<{ key: string; range: Range } | undefined> {
    const found = await this.mentionAt(path, position)
    if (!found) return undefined
    const library = found.context.library()
    const typed = found.mention.key
    const key = library.find(typed) || library.whyLost(typed) ? undefined : nearest(typed, library.keys)
    return key === undefined ? undefined : { key, range: found.range }
  }
}
