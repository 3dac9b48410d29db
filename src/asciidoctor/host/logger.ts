import { type HostObject, isCompiled, type Place } from './values'

export function log(document: HostObject, severity: 'info' | 'warning' | 'error', text: string, place?: Place): void {
  const context: HostObject = {}
  if (place?.path) {
    const cursor = isCompiled(document) ? document.reader.$cursor() : document.reader.cursor
    context.source_location = Object.assign(cursor, {
      file: place.file ?? place.path,
      path: place.path,
      lineno: place.line,
    })
  }
  const message =
    context.source_location && place?.line
      ? document.createLogMessage(text, context)
      : place?.path
        ? `${place.path}: ${text}`
        : text
  document.getLogger()[severity === 'warning' ? 'warn' : severity](message)
}

/** Returns a function that makes the present logger the global one again. For versions 2.2 and 3. */
export function keepLogger(document: HostObject): () => void {
  const logger = document.getLogger()
  return () => (globalThis as HostObject).Opal.Asciidoctor.LoggerManager.setLogger(logger)
}
