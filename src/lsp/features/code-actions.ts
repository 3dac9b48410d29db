// Quick fixes, in the form that the editor has announced it can take.
import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type Command,
  type Connection,
  type ServerCapabilities,
} from 'vscode-languageserver'
import { ADD_WORK, type AddRequest } from './quick-fixes'

const APPLY_EDIT = 'asciidoctor-bibtex.applyEdit'

export class CodeActions {
  private hasLiterals = false
  private appliesEdits = false

  constructor(connection: Connection, addWork: (request: AddRequest) => Promise<void>) {
    connection.onExecuteCommand(async ({ command, arguments: [value] = [] }) => {
      if (command === APPLY_EDIT) await connection.workspace.applyEdit({ edit: value })
      else if (command === ADD_WORK) await addWork(value)
    })
  }

  /** Gives what the server then announces. */
  initialize({ textDocument, workspace }: ClientCapabilities): ServerCapabilities {
    this.hasLiterals = textDocument?.codeAction?.codeActionLiteralSupport !== undefined
    this.appliesEdits = workspace?.applyEdit === true
    return {
      codeActionProvider: this.hasLiterals ? { codeActionKinds: [CodeActionKind.QuickFix] } : this.appliesEdits,
      executeCommandProvider: { commands: [APPLY_EDIT, ADD_WORK] },
    }
  }

  /** Each of our commands ends in an edit that the server asks for. */
  forEditor(actions: CodeAction[]): (CodeAction | Command)[] {
    if (this.hasLiterals) return actions.filter(({ command }) => this.appliesEdits || !command)
    const asCommand = ({ title, edit, command }: CodeAction): Command =>
      command ?? { title, command: APPLY_EDIT, arguments: [edit] }
    return this.appliesEdits ? actions.map(asCommand) : []
  }
}
