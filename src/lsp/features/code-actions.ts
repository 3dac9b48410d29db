// Quick fixes, in the form that the editor has announced it can take.
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type Command,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver'

const APPLY_EDIT = 'asciidoctor-bibtex.applyEdit'

export class CodeActions {
  private hasLiterals = false
  private appliesEdits = false

  constructor(connection: Connection) {
    connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
      if (command === APPLY_EDIT) await connection.workspace.applyEdit({ edit })
    })
  }

  /** Gives what the server then announces. */
  initialize({ textDocument, workspace }: ClientCapabilities): ServerCapabilities {
    this.hasLiterals = textDocument?.codeAction?.codeActionLiteralSupport !== undefined
    this.appliesEdits = workspace?.applyEdit === true
    if (this.hasLiterals) return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } }
    return { codeActionProvider: this.appliesEdits, executeCommandProvider: { commands: [APPLY_EDIT] } }
  }

  forEditor(actions: CodeAction[]): (CodeAction | Command)[] {
    if (this.hasLiterals) return actions
    const asCommand = ({ title, edit, command }: CodeAction): Command =>
      command ?? { title, command: APPLY_EDIT, arguments: [edit] }
    return this.appliesEdits ? actions.map(asCommand) : []
  }
}
