// The language server: which request goes to which feature, and when diagnostics are sent.
import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CompletionItemKind,
  type Connection,
  createConnection,
  type Location,
  MarkupKind,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node'
import { folded, realPath } from '../node/file-identity'
import { packageVersion } from '../node/package-files'
import { Checker } from './diagnostics/checker'
import type { Diagnosis } from './diagnostics/diagnose'
import { Polling } from './diagnostics/polling'
import { EditorLink } from './editor-link'
import { CodeActions } from './features/code-actions'
import { withWorksBesideKeys } from './features/completion'
import { Features } from './features/features'
import type { FileRange } from './features/locations'
import { Inbox } from './inbox'
import { PREVIEW_OUTDATED, PREVIEW_REQUEST, type PreviewFacts, type PreviewParams } from './preview/messages'
import { loadAsciidoctor, NO_ASCIIDOCTOR } from './reading/asciidoctor'
import { Publications } from './reading/publications'
import { cancelled, Requests } from './requests'
import { SecondThread } from './second-thread'
import { ShownDiagnostics } from './shown-diagnostics'
import { isAsciiDoc, isLibraryFile } from './workspace/editor-state'
import { SERVER_NAME } from './workspace/user-settings'
import { Workspace } from './workspace/workspace'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  // A space goes on with a search such as "ash 2001", or leads to a setting's value.
  completionProvider: { triggerCharacters: ['[', ',', ' ', ':', '='], resolveProvider: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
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
    check: (token) => this.thread.run('check', token),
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
    return isAsciiDoc(path, this.editor.state()) || isLibraryFile(path) || this.inputs.has(folded(path))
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
    for (const diagnostic of this.shown.touching(path, range).filter(({ code }) => code === 'unknown-key')) {
      const fix = await this.features.correction(path, diagnostic.range.start)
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
    const { connection, editor, features, requests, workspace } = this
    const located = ({ path, range }: FileRange): Location => ({
      uri: editor.identify(workspace.asOpened(path)).uri,
      range,
    })
    const codeActions = new CodeActions(connection)
    const kinds = { hover: richestOf(), completion: richestOf() }
    let hasLabelDetails = false
    let completedIn = ''
    connection.onInitialize((params) => {
      editor.initialize(params)
      const { hover, completion } = params.capabilities.textDocument ?? {}
      kinds.hover = richestOf(hover?.contentFormat)
      kinds.completion = richestOf(completion?.completionItem?.documentationFormat)
      hasLabelDetails = completion?.completionItem?.labelDetailsSupport === true
      const capabilities = { ...CAPABILITIES, ...codeActions.initialize(params.capabilities) }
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
        const found = await features.definition(path, position)
        return found && located(found)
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
