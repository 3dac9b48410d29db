import type { Command } from './command'
import { UsageError } from './usage-error'

export const lsp: Command = {
  summary: 'Runs the language server, for an editor to start.',
  usage: 'lsp --stdio',
  flags: {
    stdio: { help: 'speak the Language Server Protocol on standard input and output' },
    clientProcessId: { value: 'PID', help: 'end when that process does' },
  },
  lacksOutput: true,
  examples: ['lsp --stdio'],
  run(call) {
    if (!call.has('stdio')) throw new UsageError('the language server needs --stdio')
    // Loaded here, so that the other commands do without the protocol's packages.
    const { serve }: typeof import('../lsp/server') = require('../lsp/server')
    serve()
  },
}
