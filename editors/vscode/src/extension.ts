// Starts the language server, adds our command, and offers the macros to the preview of the AsciiDoc extension.
import { commands, type ExtensionContext, Uri, workspace } from 'vscode'
import { DidChangeConfigurationNotification, LanguageClient, TransportKind } from 'vscode-languageclient/node'
import type { HostRegistry } from '../../../src/asciidoctor/host'
import { PREVIEW_OUTDATED, PREVIEW_REQUEST } from '../../../src/lsp/preview/messages'
import { Preview } from '../../../src/lsp/preview/preview'
import { WATCHED_GLOBS } from '../../../src/lsp/workspace/editor-state'
import { SERVER_NAME } from '../../../src/lsp/workspace/user-settings'
import { exportPdf } from './export-command'
import { SECTIONS, serverSettings } from './settings'

/** What the AsciiDoc extension calls before each parse. `load` is for the outline, links and its own diagnostics. */
interface Contribution {
  registerAsciidoctorExtensions(registry: HostRegistry, context: { mode: string; documentUri?: Uri }): Promise<void>
}

const DOCUMENTS = [
  { scheme: 'file', language: 'asciidoc' },
  { scheme: 'untitled', language: 'asciidoc' },
  ...WATCHED_GLOBS.map((pattern) => ({ scheme: 'file', pattern })),
]

let client: LanguageClient | undefined

async function refreshPreview(): Promise<void> {
  await commands.executeCommand('asciidoc.preview.refresh')
}

export async function activate(context: ExtensionContext): Promise<Contribution> {
  const cli = context.asAbsolutePath('dist/cli.js')
  const server = { module: cli, args: ['lsp'], transport: TransportKind.stdio }
  const started = new LanguageClient(SERVER_NAME, 'AsciiDoc Citations', server, {
    documentSelector: DOCUMENTS,
    initializationOptions: () => serverSettings(),
    middleware: {
      workspace: {
        configuration: ({ items }) =>
          items.map(({ scopeUri }) => serverSettings(scopeUri ? Uri.parse(scopeUri) : undefined)),
      },
    },
  })
  client = started
  // Given no settings, the server asks for those of each folder.
  const sendSettings = (): Promise<void> =>
    started.sendNotification(DidChangeConfigurationNotification.type, { settings: null })
  context.subscriptions.push(
    commands.registerCommand(`${SERVER_NAME}.exportPdf`, (uri?: Uri) => exportPdf(started, cli, uri)),
    started.onNotification(PREVIEW_OUTDATED, refreshPreview),
    workspace.onDidGrantWorkspaceTrust(sendSettings),
    workspace.onDidChangeConfiguration(
      (event) => SECTIONS.some((name) => event.affectsConfiguration(name)) && sendSettings(),
    ),
  )
  await started.start()
  const preview = new Preview((params) => started.sendRequest(PREVIEW_REQUEST, params))
  return {
    async registerAsciidoctorExtensions(registry, { mode, documentUri }) {
      // A server that has stopped has said so, and the preview would repeat it at each key.
      if (documentUri && started.isRunning()) await preview.register(registry, documentUri.toString(), mode === 'load')
    },
  }
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop()
}
