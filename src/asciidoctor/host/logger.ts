import { isCompiled, untyped } from './internals'
import type { HostDocument, Place } from './types'

/** A message that carries its file and line the way Asciidoctor's own do. Failing that, they are part of its text. */
function located(document: HostDocument, text: string, { file, path, line }: Place): unknown {
  if (!path) return text
  if (!line) return `${path}: ${text}`
  const { reader, createLogMessage } = untyped(document)
  const cursor = isCompiled(document) ? reader.$cursor() : reader?.cursor
  if (!cursor || !('path' in cursor && 'lineno' in cursor) || !createLogMessage) return `${path}: line ${line}: ${text}`
  const location = Object.assign(cursor, { file: file ?? path, path, lineno: line })
  return createLogMessage.call(document, text, { source_location: location })
}

export function log(document: HostDocument, severity: 'info' | 'warning' | 'error', text: string, place?: Place): void {
  const logger = untyped(document).getLogger()
  logger[severity === 'warning' ? 'warn' : severity](located(document, text, place ?? {}))
}
