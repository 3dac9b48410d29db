import { LSPErrorCodes, ResponseError } from 'vscode-languageserver'

/** An editor shows its message, and changes nothing. */
export const refusal = (message: string): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, message)
