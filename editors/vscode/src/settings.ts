import { homedir } from 'node:os'
import { type Uri, workspace } from 'vscode'
import { SERVER_NAME } from '../../../src/lsp/workspace/user-settings'

const PREVIEW_ATTRIBUTES = 'asciidoc.preview.asciidoctorAttributes'

/** The settings whose change the server must hear of. */
export const SECTIONS = [SERVER_NAME, PREVIEW_ATTRIBUTES]

type Attributes = Record<string, unknown>

/** VS Code leaves these variables to each extension. The AsciiDoc extension fills them in too. */
function withVariables(value: unknown, scope?: Uri): unknown {
  if (typeof value !== 'string') return value
  const folders = workspace.workspaceFolders ?? []
  const own = (scope && workspace.getWorkspaceFolder(scope)) ?? folders[0]
  return value.replace(
    /\$\{(workspaceFolder|userHome|env)(?::([^}]+))?\}/g,
    (whole, variable: string, name?: string) => {
      if (variable === 'userHome') return homedir()
      if (variable === 'env') return process.env[name ?? ''] ?? ''
      return (name === undefined ? own : folders.find((folder) => folder.name === name))?.uri.fsPath ?? whole
    },
  )
}

/** Those of one folder, or of the whole workspace. */
export function serverSettings(scope?: Uri): { attributes: Attributes; allowedPaths: unknown[]; resolver?: string } {
  const all = workspace.getConfiguration(undefined, scope)
  // An attribute can name a file outside the workspace, which only the user may do.
  const ofPreview = workspace.isTrusted
    ? all.get<Attributes>(PREVIEW_ATTRIBUTES)
    : all.inspect<Attributes>(PREVIEW_ATTRIBUTES)?.globalValue
  const attributes = Object.entries({ ...ofPreview, ...all.get<Attributes>(`${SERVER_NAME}.attributes`) })
  return {
    attributes: Object.fromEntries(attributes.map(([name, value]) => [name, withVariables(value, scope)])),
    allowedPaths: all.get<unknown[]>(`${SERVER_NAME}.allowedPaths`, []).map((path) => withVariables(path)),
    resolver: all.get<string>(`${SERVER_NAME}.resolver`),
  }
}

/** The line for the shell with which the AsciiDoc extension would start asciidoctor-pdf. */
export function pdfConverter(document: Uri): string {
  const pdf = workspace.getConfiguration('asciidoc.pdf', document)
  const command = pdf.get<string>('asciidoctorPdfCommandPath') || 'asciidoctor-pdf'
  return String(withVariables([command, ...pdf.get<string[]>('asciidoctorPdfCommandArgs', [])].join(' '), document))
}
