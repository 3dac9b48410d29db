import { homedir } from 'node:os'
import { workspace } from 'vscode'
import { SERVER_NAME } from '../../../src/lsp/workspace/user-settings'

const PREVIEW_ATTRIBUTES = 'asciidoc.preview.asciidoctorAttributes'

/** The settings whose change the server must hear of. */
export const SECTIONS = [SERVER_NAME, PREVIEW_ATTRIBUTES]

type Attributes = Record<string, unknown>

/** VS Code leaves these variables to each extension. The AsciiDoc extension fills them in too. */
function withVariables(value: unknown): unknown {
  if (typeof value !== 'string') return value
  const folders = workspace.workspaceFolders ?? []
  return value.replace(
    /\$\{(workspaceFolder|userHome|env)(?::([^}]+))?\}/g,
    (whole, variable: string, name?: string) => {
      if (variable === 'userHome') return homedir()
      if (variable === 'env') return process.env[name ?? ''] ?? ''
      return folders.find((folder) => name === undefined || folder.name === name)?.uri.fsPath ?? whole
    },
  )
}

export function serverSettings(): { attributes: Attributes; allowedPaths: unknown[] } {
  const all = workspace.getConfiguration()
  // An attribute can name a file outside the workspace, which only the user may do.
  const ofPreview = workspace.isTrusted
    ? all.get<Attributes>(PREVIEW_ATTRIBUTES)
    : all.inspect<Attributes>(PREVIEW_ATTRIBUTES)?.globalValue
  const attributes = Object.entries({ ...ofPreview, ...all.get<Attributes>(`${SERVER_NAME}.attributes`) })
  return {
    attributes: Object.fromEntries(attributes.map(([name, value]) => [name, withVariables(value)])),
    allowedPaths: all.get<unknown[]>(`${SERVER_NAME}.allowedPaths`, []).map(withVariables),
  }
}
