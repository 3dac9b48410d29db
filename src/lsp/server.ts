// The language server: which request goes to which feature, and when diagnostics are sent.
import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  CompletionItemKind,
  type Connection,
  createConnection,
  DiagnosticTag,
  type Location,
  MarkupKind,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node'
import { NotAdded } from '../node/add/not-added'
import { folded, realPath } from '../node/file-identity'
import { packageVersion } from '../node/package-files'
import { Adding } from './adding'
import { Checker } from './diagnostics/checker'
import type { Diagnosis } from './diagnostics/diagnose'
import { Polling } from './diagnostics/polling'
import { EditorLink } from './editor-link'
import { CodeActions } from './features/code-actions'
import { withWorksBesideKeys } from './features/completion'
import { exportPlan } from './features/export-plan'
import { Features } from './features/features'
import type { FileRange } from './features/locations'
import type { AddRequest } from './features/quick-fixes'
import { Inbox } from './inbox'
import {
  EXPORT_PLAN_REQUEST,
  PREVIEW_OUTDATED,
  PREVIEW_REQUEST,
  type PreviewFacts,
  type PreviewParams,
} from './preview/messages'
import { loadAsciidoctor, NO_ASCIIDOCTOR } from './reading/asciidoctor'
import { Publications } from './reading/publications'
import { Renaming } from './rename/renaming'
import { cancelled, Requests } from './requests'
import { SecondThread } from './second-thread'
import { ShownDiagnostics } from './shown-diagnostics'
import { isAsciiDoc, mayBeLibrary } from './workspace/editor-state'
import { SERVER_NAME } from './workspace/user-settings'
import { Workspace } from './workspace/workspace'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  // A space goes on with a search such as "ash 2001", or leads to a setting's value.
  completionProvider: { triggerCharacters: ['[', ',', ' ', ':', '='], resolveProvider: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
}

const richestOf = (formats?: readonly MarkupKind[]): MarkupKind =>
  formats?.includes(MarkupKind.Markdown) === false ? MarkupKind.PlainText : MarkupKind.Markdown

class Server {
  private readonly workspace = new Workspace()
  private readonly publications = new Publications(this.workspace, () => this.loadHost())
  private readonly features = new Features(this.workspace, this.publications)
  private readonly polling = new Polling(
    (path) => this.changed(path),
    () => this.editor.relist(),
  )
  private readonly editor: EditorLink
  private readonly shown: ShownDiagnostics
  private readonly requests: Requests
  private readonly thread = new SecondThread(() => this.editor.state())
  private readonly checker = new Checker({
    check: (token) => this.thread.run('check', token, this.fades),
    show: (diagnosis) => this.show(diagnosis),
    fail: (cause) => this.fail(cause),
  })
  /** The files that the last check has read, folded, and also under their real paths. */
  private inputs = new Set<string>()
  /** The files that have changed since the last diagnostics were sent. `undefined` means that any may have. */
  private readonly changes = new Set<string | undefined>()
  /** The file whose preview was made last. */
  private previewed: string | undefined
  private hasMissedHost = false
  /** What the editor has announced that it can do with a text. */
  private abilities: ClientCapabilities['textDocument']

  constructor(
    private readonly connection: Connection,
    inbox: Inbox,
  ) {
    this.editor = new EditorLink(connection, this.workspace, {
      opened: (path) => this.opened(path),
      edited: (path) => this.edited(path),
      closed: (path) => this.closed(path),
      changed: (path) => this.changed(path),
    })
    this.requests = new Requests(this.editor, this.workspace, inbox)
    this.shown = new ShownDiagnostics(connection, this.editor)
  }

  /** An editor that cannot fade text would list each uncited entry as a problem. */
  private get fades(): boolean {
    return this.abilities?.publishDiagnostics?.tagSupport?.valueSet?.includes(DiagnosticTag.Unnecessary) === true
  }

  private loadHost(): ReturnType<typeof loadAsciidoctor> {
    const host = loadAsciidoctor(this.workspace.folders)
    if (!host && !this.hasMissedHost) this.tell(NO_ASCIIDOCTOR)
    this.hasMissedHost ||= !host
    return host
  }

  private tell(message: string, type: MessageType = MessageType.Error): void {
    this.connection.sendNotification(ShowMessageNotification.type, {
      type,
      message: `${SERVER_NAME}: ${message}`,
    })
  }

  private fail(cause: Error): void {
    this.connection.console.error(cause.stack ?? cause.message)
    this.tell(cause.message)
  }

  /** Without a URI, for the file that the editor has last asked about. */
  private prepare(uri?: string): void {
    this.requests
      .runAhead(async (path) => (this.workspace.isAsciiDoc(path) ? this.features.prepare(path) : undefined), uri)
      .catch((cause: Error) => this.connection.console.error(cause.stack ?? cause.message))
  }

  private opened(path: string): void {
    if (isAsciiDoc(path, this.editor.state())) this.prepare(this.editor.identify(path).uri)
    this.changed(path)
  }

  private edited(path: string): void {
    if (this.matters(path)) this.checker.interrupt()
    this.changed(path)
  }

  private closed(path: string): void {
    this.features.contexts.forget(path)
    // Closing a file discards its unsaved text, which is a change.
    this.changed(path)
  }

  private matters(path: string): boolean {
    const state = this.editor.state()
    return isAsciiDoc(path, state) || mayBeLibrary(path, state) || this.inputs.has(folded(path))
  }

  private changed(path?: string): void {
    if (path !== undefined && !this.matters(path)) return
    this.changes.add(path)
    this.checker.schedule()
  }

  private show({ diagnostics, inputs, searches, failures }: Diagnosis): void {
    const { connection, editor, previewed } = this
    const state = editor.state()
    for (const failure of failures) connection.console.error(failure)
    const dataFiles = inputs.filter((path) => !isAsciiDoc(path, state))
    this.inputs = new Set([...inputs, ...dataFiles.map(realPath)].map(folded))
    this.polling.watchOnly(
      dataFiles.filter((path) => !editor.reportsChangesOf(path)),
      [...searches].filter(([pattern]) => !editor.reportsChangesOf(pattern)),
    )
    this.shown.replace(diagnostics)
    const changes = [...this.changes]
    this.changes.clear()
    // The editor itself refreshes a preview when the previewed file changes.
    if (previewed !== undefined && changes.some((path) => path !== previewed))
      connection.sendNotification(PREVIEW_OUTDATED, {})
    // A library that a reference manager has exported anew is indexed before the next completion needs it.
    const isDataOnDisk = (path?: string): boolean => !path || !(state.open.has(path) || isAsciiDoc(path, state))
    if (changes.some(isDataOnDisk)) this.prepare()
  }

  private async preview(
    { uri, known, isOutline }: PreviewParams,
    token: CancellationToken,
  ): Promise<PreviewFacts | null> {
    const path = this.editor.pathOf(uri)
    if (path === undefined) return null
    if (!isOutline) this.previewed = path
    const facts = await this.thread.run('preview', token, path, known)
    if (token.isCancellationRequested) throw cancelled()
    return facts ?? null
  }

  private async quickFixes(path: string, { textDocument: { uri }, range }: CodeActionParams): Promise<CodeAction[]> {
    const actions: CodeAction[] = []
    for (const diagnostic of this.shown.touching(path, range).filter(({ code }) => code === 'unknown-key'))
      actions.push(...(await this.features.quickFixes(path, uri, diagnostic)))
    return actions
  }

  private async addWork(request: AddRequest): Promise<void> {
    const adding = new Adding(this.editor, this.workspace, this.requests, this.features.contexts)
    try {
      this.tell(await adding.add(request), MessageType.Info)
    } catch (cause) {
      if (!(cause instanceof NotAdded)) throw cause
      this.tell(`${request.identifier} is not added: ${cause.message}`)
    }
  }

  private listenForLibraries(): void {
    const { connection, editor, features, requests } = this
    const renaming = new Renaming(this.workspace, this.publications, features.contexts, (message) =>
      this.tell(message, MessageType.Warning),
    )
    connection.onPrepareRename(({ textDocument: { uri }, position }, token) =>
      requests.run(uri, token, (path) => renaming.prepare(path, position)),
    )
    connection.onRenameRequest(({ textDocument: { uri }, position, newName }, token) =>
      requests.run(uri, token, async (path) => {
        const edits = await renaming.edits(path, position, newName)
        return edits && editor.workspaceEdit(edits)
      }),
    )
    connection.onDocumentSymbol(async ({ textDocument: { uri } }, token) => {
      if (!mayBeLibrary(editor.pathOf(uri) ?? '', editor.state())) return null
      const symbols = await requests.runWhileTyping('outline', uri, token, (path) => features.outline(path))
      if (this.abilities?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols
      return symbols?.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }))
    })
  }

  listen(): void {
    const { connection, editor, features, requests, workspace } = this
    const located = ({ path, range }: FileRange): Location => ({
      uri: editor.identify(workspace.asOpened(path)).uri,
      range,
    })
    const codeActions = new CodeActions(connection, (request) => this.addWork(request))
    const kinds = { hover: richestOf(), completion: richestOf() }
    let hasLabelDetails = false
    let completedIn = ''
    connection.onInitialize((params) => {
      editor.initialize(params)
      this.abilities = params.capabilities.textDocument
      const { hover, completion, rename } = this.abilities ?? {}
      kinds.hover = richestOf(hover?.contentFormat)
      kinds.completion = richestOf(completion?.completionItem?.documentationFormat)
      hasLabelDetails = completion?.completionItem?.labelDetailsSupport === true
      const renameProvider = rename?.prepareSupport ? { prepareProvider: true } : true
      const capabilities = { ...CAPABILITIES, renameProvider, ...codeActions.initialize(params.capabilities) }
      return { capabilities, serverInfo: { name: SERVER_NAME, version: packageVersion() } }
    })
    connection.onCompletion(async ({ textDocument: { uri }, position }, token) => {
      completedIn = uri
      const version = editor.versionOf(uri)
      const list = await requests.runWhileTyping('completion', uri, token, (path) =>
        features.completion(path, position),
      )
      // An editor that got nothing for an earlier letter of a word would not ask again within it.
      if (!list) return version === editor.versionOf(uri) ? null : { isIncomplete: true, items: [] }
      return hasLabelDetails ? withWorksBesideKeys(list) : list
    })
    connection.onCompletionResolve(async (item, token) => {
      if (item.kind !== CompletionItemKind.Reference) return item
      const documentation = await requests.runWhileTyping('resolve', completedIn, token, (path) =>
        features.description(path, item.label, kinds.completion),
      )
      return { ...item, documentation: documentation ?? undefined }
    })
    connection.onHover(({ textDocument: { uri }, position }, token) =>
      requests.runWhileTyping('hover', uri, token, (path) => features.hover(path, position, kinds.hover)),
    )
    connection.onDefinition(({ textDocument: { uri }, position }, token) =>
      requests.run(uri, token, async (path) => {
        const found = (await features.definitions(path, position)).map(located)
        return found.length > 1 ? found : found[0]
      }),
    )
    connection.onReferences(({ textDocument: { uri }, position, context }, token) =>
      requests.run(uri, token, async (path) =>
        (await features.references(path, position, context.includeDeclaration)).map(located),
      ),
    )
    connection.onCodeAction((params, token) =>
      requests.runWhileTyping('codeAction', params.textDocument.uri, token, async (path) =>
        codeActions.forEditor(await this.quickFixes(path, params)),
      ),
    )
    connection.onRequest(PREVIEW_REQUEST, (params: PreviewParams, token) => this.preview(params, token))
    connection.onRequest(EXPORT_PLAN_REQUEST, ({ uri }: { uri: string }, token) =>
      requests.run(uri, token, (path) => exportPlan(workspace, this.publications, path)),
    )
    this.listenForLibraries()
    connection.listen()
  }
}

/** Speaks the protocol on standard input and output. The connection ends the process when the editor goes. */
export function serve(): void {
  const inbox = new Inbox()
  const connection = createConnection(process.stdin, process.stdout, { messageStrategy: inbox })
  inbox.listen(connection)
  new Server(connection, inbox).listen()
}
