// The diagnostics that the editor shows at present.
import type { Connection, Diagnostic, Position, Range } from 'vscode-languageserver'
import type { EditorLink } from './editor-link'
import { isAsciiDoc, isLibraryFile } from './workspace/editor-state'

const isBefore = (one: Position, other: Position): boolean =>
  one.line < other.line || (one.line === other.line && one.character < other.character)

export class ShownDiagnostics {
  private readonly byPath = new Map<string, { uri: string; diagnostics: Diagnostic[]; identity: string }>()

  constructor(
    private readonly connection: Connection,
    private readonly editor: EditorLink,
  ) {}

  /** Sends those of each file for which they, or its version, have changed. */
  replace(diagnostics: ReadonlyMap<string, Diagnostic[]>): void {
    const { connection, editor, byPath } = this
    const state = editor.state()
    const checked = [...state.open.keys()].filter((path) => isAsciiDoc(path, state) || isLibraryFile(path))
    for (const path of new Set([...checked, ...diagnostics.keys(), ...byPath.keys()])) {
      const shown = byPath.get(path)
      // A file that was closed, such as an untitled one, is known only by the URI that it had.
      const document = state.open.has(path) || !shown ? editor.identify(path) : { uri: shown.uri }
      const params = { ...document, diagnostics: diagnostics.get(path) ?? [] }
      const identity = JSON.stringify(params)
      if (shown?.diagnostics.length && shown.uri !== params.uri)
        connection.sendDiagnostics({ uri: shown.uri, diagnostics: [] })
      if (identity !== shown?.identity) connection.sendDiagnostics(params)
      if (checked.includes(path) || params.diagnostics.length) byPath.set(path, { ...params, identity })
      else byPath.delete(path)
    }
  }

  touching(path: string, { start, end }: Range): Diagnostic[] {
    const all = this.byPath.get(path)?.diagnostics ?? []
    return all.filter(({ range }) => !isBefore(range.end, start) && !isBefore(end, range.start))
  }
}
