import { attributeOf } from './attributes'
import { isMissingMember } from './internals'
import type { HostDocument } from './types'

/**
 * Runs `work`. If that needs a member that this Asciidoctor.js lacks, it returns a message that says so.
 * Any other exception passes through.
 */
export function tryOnHost(document: HostDocument, work: () => void): string | undefined {
  try {
    work()
    return undefined
  } catch (error) {
    if (!isMissingMember(error)) throw error
    const version = attributeOf(document, 'asciidoctor-version')
    return `asciidoctor-bibtex does not support Asciidoctor.js ${version} (${error.message}); update asciidoctor-bibtex, or use Asciidoctor.js 4.1`
  }
}
