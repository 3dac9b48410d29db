// The language server: which request goes to which feature, and when diagnostics are sent.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  createConnection,
  type Diagnostic,
  type Location,
  MarkupKind,
  MessageType,
  type Position,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node'
import { isInside } from '../node/disk-files'
import { packageVersion } from '../node/package-files'
import { Checker } from './diagnostics/checker'
import type { Diagnosis } from './diagnostics/diagnose'
import { Polling } from './diagnostics/polling'
import { EditorLink } from './editor-link'
import { Features } from './features/features'
import type { FileRange } from './features/locations'
import { previewFacts } from './preview/facts'
import { PREVIEW_OUTDATED, PREVIEW_REQUEST, type PreviewParams } from './preview/messages'
import { loadAsciidoctor, NO_ASCIIDOCTOR } from './reading/asciidoctor'
import { Publications } from './reading/publications'
import { isAsciiDoc, isLibraryFile } from './workspace/editor-state'
import { SERVER_NAME } from './workspace/user-settings'
import { Workspace } from './workspace/workspace'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  // A space goes on with a search such as "ash 2001", or leads to a setting's value.
  completionProvider: { triggerCharacters: ['[', ',', ' ', ':', '='] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
}

const isBefore = (one: Position, other: Position): boolean =>
  one.line < other.line || (one.line === other.line && one.character < other.character)

class Server {
  private readonly workspace = new Workspace()
  private readonly publications = new Publications(this.workspace, () => this.loadHost())
  private readonly features = new Features(this.workspace, this.publications)
  private readonly polling = new Polling((path) => this.changed(path))
  private readonly editor: EditorLink
  private readonly checker: Checker
  private queue: Promise<unknown> = Promise.resolve()
  private shown = new Map<string, { diagnostics: Diagnostic[]; identity: string }>()
  private inputs = new Set<string>()
  private hasPreview = false
  private isPreviewOutdated = false
  private hasMissedHost = false

  constructor(private readonly connection: Connection) {
    this.editor = new EditorLink(connection, this.workspace, {
      opened: (path) => this.opened(path),
      closed: (path) => this.closed(path),
      changed: (path) => this.changed(path),
    })
    this.checker = new Checker({
      state: () => this.editor.state(),
      show: (diagnosis) => this.show(diagnosis),
      fail: (cause) => this.fail(cause),
    })
  }

  private loadHost(): ReturnType<typeof loadAsciidoctor> {
    const host = loadAsciidoctor(this.workspace.folders)
    if (!host && !this.hasMissedHost) this.tell(NO_ASCIIDOCTOR)
    this.hasMissedHost ||= !host
    return host
  }

  private tell(message: string): void {
    this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Error,
      message: `${SERVER_NAME}: ${message}`,
    })
  }

  private fail(cause: Error): void {
    this.connection.console.error(cause.stack ?? cause.message)
    this.tell(cause.message)
  }

  /** Runs one piece of work at a time, each on the text as it was when the editor asked. */
  private onFile<Result>(uri: string, work: (path: string) => Promise<Result>): Promise<Result | null> {
    const state = this.editor.state()
    const path = this.editor.pathOf(uri)
    const result = this.queue.then(async () => {
      this.workspace.update(state)
      return (path === undefined ? undefined : await work(path)) ?? null
    })
    // The caller gets the failure. The next in line does not.
    this.queue = result.catch(() => {})
    return result
  }

  private opened(path: string): void {
    const { uri } = this.editor.identify(path)
    this.onFile(uri, async () => this.workspace.isAsciiDoc(path) && this.features.prepare(path)).catch((cause: Error) =>
      this.connection.console.error(cause.stack ?? cause.message),
    )
  }

  private closed(path: string): void {
    this.features.contexts.forget(path)
    this.checker.schedule()
  }

  private changed(path?: string): void {
    const isDocument = path !== undefined && isAsciiDoc(path, this.editor.state())
    if (path !== undefined && !isDocument && !isLibraryFile(path) && !this.inputs.has(path)) return
    this.isPreviewOutdated ||= !isDocument
    this.checker.schedule()
  }

  private show({ diagnostics, inputs, failures }: Diagnosis): void {
    const { connection, editor, shown } = this
    const state = editor.state()
    for (const failure of failures) connection.console.error(failure)
    const checked = [...state.open.keys()].filter((path) => isAsciiDoc(path, state) || isLibraryFile(path))
    for (const path of new Set([...checked, ...diagnostics.keys(), ...shown.keys()])) {
      const params = { ...editor.identify(path), diagnostics: diagnostics.get(path) ?? [] }
      const identity = JSON.stringify(params)
      if (identity !== shown.get(path)?.identity) connection.sendDiagnostics(params)
      if (checked.includes(path) || params.diagnostics.length) shown.set(path, { ...params, identity })
      else shown.delete(path)
    }
    this.inputs = new Set(inputs)
    const isReported = (path: string): boolean =>
      editor.watchesFiles && state.folders.some((folder) => isInside(folder, path))
    this.polling.watchOnly(inputs.filter((path) => !isAsciiDoc(path, state) && !isReported(path)))
    if (this.hasPreview && this.isPreviewOutdated) connection.sendNotification(PREVIEW_OUTDATED)
    this.isPreviewOutdated = false
  }

  private async quickFixes(path: string, { textDocument: { uri }, range }: CodeActionParams): Promise<CodeAction[]> {
    const actions: CodeAction[] = []
    for (const diagnostic of this.shown.get(path)?.diagnostics ?? []) {
      const isApart = isBefore(diagnostic.range.end, range.start) || isBefore(range.end, diagnostic.range.start)
      const fix =
        diagnostic.code !== 'unknown-key' || isApart
          ? undefined
          : await this.features.correction(path, diagnostic.range.start)
      if (!fix) continue
      const edit = { changes: { [uri]: [{ range: fix.range, newText: fix.key }] } }
      actions.push({
        title: `Change to "${fix.key}"`,
        kind: CodeActionKind.QuickFix,
        isPreferred: true,
        diagnostics: [diagnostic],
        edit,
      })
    }
    return actions
  }

  listen(): void {
    const { connection, editor, features } = this
    const located = ({ path, range }: FileRange): Location => ({ uri: editor.identify(path).uri, range })
    let hoverKind: MarkupKind = MarkupKind.Markdown
    connection.onInitialize((params) => {
      editor.initialize(params)
      const formats = params.capabilities.textDocument?.hover?.contentFormat
      if (formats && !formats.includes(MarkupKind.Markdown)) hoverKind = MarkupKind.PlainText
      return { capabilities: CAPABILITIES, serverInfo: { name: SERVER_NAME, version: packageVersion() } }
    })
    connection.onCompletion(({ textDocument, position }) =>
      this.onFile(textDocument.uri, (path) => features.completion(path, position)),
    )
    connection.onHover(({ textDocument, position }) =>
      this.onFile(textDocument.uri, (path) => features.hover(path, position, hoverKind)),
    )
    connection.onDefinition(async ({ textDocument, position }) => {
      const found = await this.onFile(textDocument.uri, (path) => features.definition(path, position))
      return found && located(found)
    })
    connection.onReferences(async ({ textDocument, position, context }) => {
      const found = await this.onFile(textDocument.uri, (path) =>
        features.references(path, position, context.includeDeclaration),
      )
      return found?.map(located)
    })
    connection.onCodeAction((params) => this.onFile(params.textDocument.uri, (path) => this.quickFixes(path, params)))
    connection.onRequest(PREVIEW_REQUEST, (params: PreviewParams) => {
      this.hasPreview ||= !params.isOutline
      return this.onFile(params.uri, (path) => previewFacts(this.workspace, this.publications, path, params))
    })
    connection.listen()
  }
}

/** Speaks the protocol on standard input and output. The connection ends the process when the editor goes. */
export function serve(): void {
  new Server(createConnection(process.stdin, process.stdout)).listen()
}
