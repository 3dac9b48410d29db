// What can be done about an unknown key.
import { type CodeAction, CodeActionKind, type Diagnostic, type Range } from 'vscode-languageserver'
import { doiFor } from '../../core/library/dois'
import { nearest } from '../../core/text/nearest'
import { DEFAULT_RESOLVER } from '../../node/add/resolver'
import { libraryText } from '../library/library-text'
import { type CitingContext, citableSources } from '../reading/citing-context'

export const ADD_WORK = 'asciidoctor-bibtex.addWork'
/** A glob may name hundreds of libraries. */
const MOST_TARGETS = 10

/** The argument of `ADD_WORK`. */
export interface AddRequest {
  /** Of the document. */
  uri: string
  /** As it is cited. */
  identifier: string
  /** Its path. */
  library: string
}

export interface UnknownKey {
  uri: string
  key: string
  range: Range
  diagnostic: Diagnostic
  context: CitingContext
}

/** The title names the resolver, so that nobody uses the network unawares. */
function additions({ uri, key, context }: UnknownKey, resolver: string): CodeAction[] {
  const host = URL.canParse(resolver) ? new URL(resolver).host : resolver
  const targets = doiFor(key) ? citableSources(context).filter((one) => libraryText(one).format === 'bibtex') : []
  return targets.slice(0, MOST_TARGETS).map(({ name, path: library = '' }) => {
    const title = `Add ${key} to ${name}, from ${host}`
    const request: AddRequest = { uri, identifier: key, library }
    return { title, command: { title, command: ADD_WORK, arguments: [request] } }
  })
}

export function quickFixes(unknown: UnknownKey, resolver = DEFAULT_RESOLVER): CodeAction[] {
  const { uri, key, range, diagnostic, context } = unknown
  const library = context.library()
  if (library.find(key) || library.whyLost(key)) return []
  const actions = additions(unknown, resolver)
  // It is the key that the diagnostic names. One that is near an RFC's number belongs to another RFC.
  const meant = nearest(key, library.keys)
  if (meant !== undefined) {
    const edit = { changes: { [uri]: [{ range, newText: meant }] } }
    actions.push({ title: `Change to "${meant}"`, isPreferred: actions.length === 0, edit })
  }
  return actions.map((action) => ({ ...action, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic] }))
}
