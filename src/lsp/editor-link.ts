// Keeps the workspace in step with what the editor says about its folders, settings and open files.
import { join, relative, sep } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  TextDocuments,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { URI } from 'vscode-uri'
import { isInside, pathOfUri, realPath } from '../node/file-identity'
import { type EditorState, hasAsciiDocName, isWatchedName, WATCHED_GLOBS } from './workspace/editor-state'
import { UNSEEN_FOLDERS } from './workspace/listing'
import { NO_SETTINGS, readUserSettings, SERVER_NAME, type UserSettings } from './workspace/user-settings'
import type { Workspace } from './workspace/workspace'

interface EditorEvents {
  opened(path: string): void
  edited(path: string): void
  closed(path: string): void
  /** Without a path, anything may have changed. */
  changed(path?: string): void
}

export class EditorLink {
  /** Whether the editor reports changes on disk. */
  private watchesFiles = false
  private readonly documents = new TextDocuments(TextDocument)
  /** The same documents, by path. */
  private readonly open = new Map<string, TextDocument>()
  private folders: string[] = []
  private settings: UserSettings = NO_SETTINGS
  /** Whether the settings are those of `initializationOptions`, which last until the editor has others. */
  private hasInitialSettings = true
  private listingVersion = 0
  private takesVersionedEdits = false

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly events: EditorEvents,
  ) {
    const { documents } = this
    const onFile = (act: (path: string, document: TextDocument) => void) => (event: { document: TextDocument }) => {
      const path = this.pathOf(event.document.uri)
      if (path !== undefined) act(path, event.document)
    }
    // Opening a document is its first change.
    documents.onDidChangeContent(
      onFile((path, document) => {
        if (this.open.get(path) === document) return events.edited(path)
        this.open.set(path, document)
        // Even an editor that watches does not name the files of a folder that was moved.
        if (!this.watchesFiles || hasAsciiDocName(path)) this.listingVersion++
        events.opened(path)
      }),
    )
    documents.onDidSave(
      onFile((path) => {
        if (!this.watchesFiles) this.listingVersion++
        events.changed(path)
      }),
    )
    documents.onDidClose(({ document }) => {
      // The path of an untitled document changes with the folders.
      for (const [path, other] of this.open) {
        if (other !== document) continue
        this.open.delete(path)
        events.closed(path)
      }
    })
    documents.listen(connection)
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes) {
        const path = this.pathOf(uri)
        if (path === undefined || this.isUnseen(path)) continue
        if (type !== FileChangeType.Changed) this.listingVersion++
        // A new data file may be a default library, or match a glob.
        events.changed(type === FileChangeType.Changed || workspace.isAsciiDoc(path) ? path : undefined)
      }
    })
  }

  /** For files that were made or deleted without a word from the editor. */
  relist(): void {
    this.listingVersion++
    this.events.changed()
  }

  private isUnseen(path: string): boolean {
    const names = path.slice(this.workspace.folderOf(path)?.length).split(sep)
    return names.some((name) => UNSEEN_FOLDERS.includes(name))
  }

  /** For a file behind a symbolic link, the editor reports a change under another path, if at all. */
  reportsChangesOf(path: string): boolean {
    const folder = this.folders.find((one) => isInside(one, path))
    const isLinked = folder !== undefined && realPath(path) !== join(realPath(folder), relative(folder, path))
    return this.watchesFiles && folder !== undefined && isWatchedName(path) && !isLinked
  }

  /** A document that was never saved counts as lying in the first folder. */
  pathOf(uri: string): string | undefined {
    const { scheme, path } = URI.parse(uri)
    const [first] = this.folders
    if (scheme === 'untitled' && first !== undefined) return join(first, `untitled ${path.replace(/\W/g, '-')}.adoc`)
    return pathOfUri(uri)
  }

  /** Editors escape a URI in different ways, and know an open file only by their own spelling. */
  identify(path: string): { uri: string; version?: number } {
    const open = this.open.get(path)
    return open ? { uri: open.uri, version: open.version } : { uri: URI.file(path).toString() }
  }

  /** Takes edits by path. With the versions, an editor refuses them if the user has typed on meanwhile. */
  workspaceEdit(byPath: ReadonlyMap<string, TextEdit[]>): WorkspaceEdit {
    const files = [...byPath].map(([path, edits]) => ({ ...this.identify(this.workspace.asOpened(path)), edits }))
    if (!this.takesVersionedEdits) return { changes: Object.fromEntries(files.map(({ uri, edits }) => [uri, edits])) }
    return {
      documentChanges: files.map(({ uri, version = null, edits }) => ({ textDocument: { uri, version }, edits })),
    }
  }

  /** Says whether the editor has made the edit. */
  async apply(edit: WorkspaceEdit): Promise<boolean> {
    return (await this.connection.workspace.applyEdit({ edit }))?.applied === true
  }

  versionOf(uri: string): number | undefined {
    return this.documents.get(uri)?.version
  }

  state(): EditorState {
    const open: EditorState['open'] = new Map()
    for (const [path, document] of this.open)
      open.set(path, { text: document.getText(), languageId: document.languageId })
    return { folders: this.folders, settings: this.settings, open, listingVersion: this.listingVersion }
  }

  private foldersAt(folders: readonly { uri: string }[]): string[] {
    return folders.flatMap(({ uri }) => this.pathOf(uri) ?? [])
  }

  private takeSettings(value: unknown, folderAttributes: UserSettings['folderAttributes'] = {}): void {
    const general = readUserSettings(value) ?? (this.hasInitialSettings ? this.settings : NO_SETTINGS)
    this.hasInitialSettings &&= general === this.settings
    const own = Object.entries(folderAttributes).filter(([, one]) => !isDeepStrictEqual(one, general.attributes))
    const settings = { ...general, folderAttributes: own.length ? Object.fromEntries(own) : undefined }
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return
    this.settings = settings
    this.events.changed()
  }

  private async askForSettings(): Promise<void> {
    const { folders } = this
    const scopes = [undefined, ...folders.map((folder) => URI.file(folder).toString())]
    const items = scopes.map((scopeUri) => ({ scopeUri, section: SERVER_NAME }))
    const [general, ...scoped] = await this.connection.workspace.getConfiguration(items)
    const pairs = folders.flatMap((folder, index) => {
      const settings = readUserSettings(scoped[index])
      return settings ? [[folder, settings.attributes]] : []
    })
    this.takeSettings(general, Object.fromEntries(pairs))
  }

  initialize({ workspaceFolders, rootUri, initializationOptions, capabilities }: InitializeParams): void {
    const { connection } = this
    const {
      configuration,
      didChangeConfiguration,
      didChangeWatchedFiles,
      workspaceEdit,
      workspaceFolders: hasFolders,
    } = capabilities.workspace ?? {}
    this.folders = this.foldersAt(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []))
    this.settings = readUserSettings(initializationOptions) ?? NO_SETTINGS
    this.watchesFiles = didChangeWatchedFiles?.dynamicRegistration === true
    this.takesVersionedEdits = workspaceEdit?.documentChanges === true
    const askForSettings = async (): Promise<void> => {
      if (configuration) await this.askForSettings()
    }
    connection.onDidChangeConfiguration(({ settings }) =>
      readUserSettings(settings) || !configuration ? this.takeSettings(settings) : askForSettings(),
    )
    connection.onInitialized(async () => {
      if (hasFolders) {
        connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
          const gone = this.foldersAt(removed)
          this.folders = [...this.folders.filter((folder) => !gone.includes(folder)), ...this.foldersAt(added)]
          this.events.changed()
          return askForSettings()
        })
      }
      const watchers = WATCHED_GLOBS.map((globPattern) => ({ globPattern }))
      await Promise.all([
        askForSettings(),
        didChangeConfiguration?.dynamicRegistration &&
          connection.client.register(DidChangeConfigurationNotification.type),
        this.watchesFiles && connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }),
      ])
    })
  }
}
