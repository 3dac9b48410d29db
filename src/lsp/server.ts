// The language server: which request goes to which feature, and when diagnostics are sent.
import {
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
import { packageVersion } from '../node/package-files'
import { Checker } from './diagnostics/checker'
import type { Diagnosis } from './diagnostics/diagnose'
import { Polling } from './diagnostics/polling'
import { EditorLink } from './editor-link'
import { withWorksBesideKeys } from './features/completion'
import { Features } from './features/features'
import type { FileRange } from './features/locations'
import { PREVIEW_OUTDATED, PREVIEW_REQUEST, type PreviewFacts, type PreviewParams } from './preview/messages'
import { Queue } from './queue'
import { loadAsciidoctor, NO_ASCIIDOCTOR } from './reading/asciidoctor'
import { Publications } from './reading/publications'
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
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
}

const richestOf = (formats?: readonly MarkupKind[]): MarkupKind =>
  formats?.includes(MarkupKind.Markdown) === false ? MarkupKind.PlainText : MarkupKind.Markdown

class Server {
  private readonly workspace = new Workspace()
  private readonly publications = new Publications(this.workspace, () => this.loadHost())
  private readonly features = new Features(this.workspace, this.publications)
  private readonly polling = new Polling((path) => this.changed(path))
  private readonly editor: EditorLink
  private readonly shown: ShownDiagnostics
  private readonly queue = new Queue()
  private readonly thread = new SecondThread(() => this.editor.state())
  private readonly checker = new Checker({
    check: () => this.thread.run('check'),
    show: (diagnosis) => this.show(diagnosis),
    fail: (cause) => this.fail(cause),
  })
  /** The files that the last check has read. */
  private inputs = new Set<string>()
  /** The files that have changed since the last diagnostics were sent. `undefined` means that any may have. */
  private readonly changes = new Set<string | undefined>()
  /** The file whose preview was made last. */
  private previewed: string | undefined
  private hasMissedHost = false

  constructor(private readonly connection: Connection) {
    this.editor = new EditorLink(connection, this.workspace, {
      opened: (path) => this.prepare(path),
      closed: (path) => this.closed(path),
      changed: (path) => this.changed(path),
    })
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

  /** Runs on the text as it was when the editor asked. */
  private onFile<Result>(uri: string, work: (path: string) => Promise<Result>): Promise<Result | null> {
    const state = this.editor.state()
    const path = this.editor.pathOf(uri)
    return this.queue.add(async () => {
      this.workspace.update(state)
      return (path === undefined ? undefined : await work(path)) ?? null
    })
  }

  private prepare(path: string): void {
    const { uri } = this.editor.identify(path)
    this.onFile(uri, async () => this.workspace.isAsciiDoc(path) && this.features.prepare(path)).catch((cause: Error) =>
      this.connection.console.error(cause.stack ?? cause.message),
    )
  }

  private closed(path: string): void {
    this.features.contexts.forget(path)
    // Closing a file discards its unsaved text, which is a change.
    this.changed(path)
  }

  private changed(path?: string): void {
    const isDocument = path !== undefined && isAsciiDoc(path, this.editor.state())
    if (path !== undefined && !isDocument && !isLibraryFile(path) && !this.inputs.has(path)) return
    this.changes.add(path)
    this.checker.schedule()
  }

  private show({ diagnostics, inputs, failures }: Diagnosis): void {
    const { connection, editor, previewed } = this
    const state = editor.state()
    for (const failure of failures) connection.console.error(failure)
    this.inputs = new Set(inputs)
    this.polling.watchOnly(inputs.filter((path) => !isAsciiDoc(path, state) && !editor.reportsChangesOf(path)))
    this.shown.replace(diagnostics)
    const changes = [...this.changes]
    this.changes.clear()
    // The editor itself refreshes a preview when the previewed file changes.
    if (previewed !== undefined && changes.some((path) => path !== previewed))
      connection.sendNotification(PREVIEW_OUTDATED, {})
    // A library that a reference manager has exported anew is indexed before the next completion needs it.
    const isDataOnDisk = (path?: string): boolean => !path || !(state.open.has(path) || isAsciiDoc(path, state))
    if (changes.some(isDataOnDisk)) for (const path of state.open.keys()) this.prepare(path)
  }

  private async preview({ uri, known, isOutline }: PreviewParams): Promise<PreviewFacts | null> {
    const path = this.editor.pathOf(uri)
    if (path === undefined) return null
    if (!isOutline) this.previewed = path
    return (await this.thread.run('preview', path, known)) ?? null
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
    const { connection, editor, features } = this
    const located = ({ path, range }: FileRange): Location => ({ uri: editor.identify(path).uri, range })
    const kinds = { hover: richestOf(), completion: richestOf() }
    let hasLabelDetails = false
    let completedIn = ''
    connection.onInitialize((params) => {
      editor.initialize(params)
      const { hover, completion } = params.capabilities.textDocument ?? {}
      kinds.hover = richestOf(hover?.contentFormat)
      kinds.completion = richestOf(completion?.completionItem?.documentationFormat)
      hasLabelDetails = completion?.completionItem?.labelDetailsSupport === true
      return { capabilities: CAPABILITIES, serverInfo: { name: SERVER_NAME, version: packageVersion() } }
    })
    connection.onCompletion(async ({ textDocument, position }) => {
      completedIn = textDocument.uri
      const list = await this.onFile(textDocument.uri, (path) => features.completion(path, position))
      return list && hasLabelDetails ? withWorksBesideKeys(list) : list
    })
    connection.onCompletionResolve(async (item) => {
      if (item.kind !== CompletionItemKind.Reference) return item
      const documentation = await this.onFile(completedIn, (path) =>
        features.description(path, item.label, kinds.completion),
      )
      return { ...item, documentation: documentation ?? undefined }
    })
    connection.onHover(({ textDocument, position }) =>
      this.onFile(textDocument.uri, (path) => features.hover(path, position, kinds.hover)),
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
    connection.onRequest(PREVIEW_REQUEST, (params: PreviewParams) => this.preview(params))
    connection.listen()
  }
}

/** Speaks the protocol on standard input and output. The connection ends the process when the editor goes. */
export function serve(): void {
  new Server(createConnection(process.stdin, process.stdout)).listen()
}
