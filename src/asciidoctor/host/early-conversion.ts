// The parser converts some texts before a tree processor can change them: a title that gives an id or has an attribute
// reference and, in version 4, all titles, list items and cells of a nested document. That counts their counters and
// makes their footnotes. So the first conversion is recorded, and the changed text is converted in its stead.
import { attributeOf, setAttribute } from './attributes'
import { asText, isCompiled, memberOf, type Untyped, untyped, withMembers } from './internals'
import { contextOf, footnotesOf, isItemOrCell, rootDocumentOf } from './nodes'
import type { Attributes, HostDocument, HostNode } from './types'

export interface EarlyConversion {
  /** What the host made of the text. */
  converted: string
  /** The attributes that it saw. */
  attributes: Attributes
}

interface Recording {
  raw: string
  converted: string
  /** The attributes and counters before it: of the node's document and then, if that is nested, of the root. */
  states: Untyped[]
  footnotes: Untyped[]
  /** Whether the next conversion is to take its place. */
  isOutdated?: boolean
}

// A global symbol, because one of the package's bundles may record and another write.
const RECORDING = Symbol.for('asciidoctor-bibtex.recording')
/** A text that we may change, or whose footnotes must not be taken for those of a title that refers to it. */
const MATTERS = /[Cc]ite|bibitem|footnote|xref:|<<|\{/

const watched = new WeakSet<HostDocument>()
const hookedPrototypes = new WeakSet<object>()
const recordedFootnotes = new WeakSet<object>()

/** The text of a node that the host keeps once it is converted. */
function keptTextOf(node: Untyped): string | undefined {
  if (isCompiled(node)) return asText(node.title)
  return asText(isItemOrCell(node) ? node._text : node.rawTitle)
}

function recordingOf(node: HostNode): Recording | undefined {
  const recording: Recording | undefined = untyped(node)[RECORDING]
  return recording && (recording.isOutdated || recording.raw === keptTextOf(node)) ? recording : undefined
}

/** The root counts for all its nested documents. */
const documentsOf = (node: HostNode): Untyped[] => [...new Set([node.getDocument(), rootDocumentOf(node)])]

function copyOfState({ attributes, counters, _counters }: Untyped): object {
  if (isCompiled(attributes)) return { attributes: attributes.$dup(), counters: counters.$dup() }
  return { attributes: { ...attributes }, _counters: { ..._counters } }
}

function record(node: HostNode, raw: string, convert: () => Untyped): unknown {
  const states = documentsOf(node).map(copyOfState)
  const all = footnotesOf(node.getDocument())
  const known = all.length
  const finish = (converted: unknown): unknown => {
    const footnotes = all.slice(known).filter((footnote) => !recordedFootnotes.has(footnote))
    for (const footnote of footnotes) recordedFootnotes.add(footnote)
    const value: Recording = { raw, converted: String(converted), states, footnotes }
    Object.defineProperty(node, RECORDING, { value, configurable: true })
    return converted
  }
  return isCompiled(node) ? finish(convert()) : convert().then(finish)
}

/**
 * Records the conversions of a document that is about to be parsed. The parser shows a node to no extension before it
 * converts it, so the hook has to sit on the class of all blocks. It changes no result, and passes other documents by.
 */
export function recordConversions(document: HostDocument): void {
  const method = isCompiled(document) ? '$apply_title_subs' : 'applySubs'
  withMembers(document, method, '_counters', 'counter')
  footnotesOf(document)
  watched.add(document)
  const blocks = isCompiled(document)
    ? untyped(document).$class().$superclass().$$prototype
    : Object.getPrototypeOf(Object.getPrototypeOf(document))
  if (hookedPrototypes.has(blocks)) return
  hookedPrototypes.add(blocks)
  const own = Object.hasOwn(blocks, method) ? blocks[method] : undefined
  function hook(this: HostNode, text: unknown, ...rest: unknown[]): unknown {
    const convert = (): unknown => (own ?? Object.getPrototypeOf(blocks)[method]).call(this, text, ...rest)
    const raw = watched.has(rootDocumentOf(this)) && contextOf(this) !== 'document' ? keptTextOf(this) : undefined
    return raw === String(text) && MATTERS.test(raw) ? record(this, raw, convert) : convert()
  }
  Object.defineProperty(blocks, method, { value: hook, configurable: true, writable: true })
}

/** For a title, or the text of a list item or cell, that the host has converted already. */
export function earlyConversionOf(node: HostNode): EarlyConversion | undefined {
  const recording = recordingOf(node)
  return recording && { converted: recording.converted, attributes: (name) => attributeOf(recording.states[0], name) }
}

/** Sets an attribute of the node's document, so that the node's texts see it whenever they are converted. */
export function defineAttribute(node: HostNode, name: string, value: string): void {
  for (const holder of [node.getDocument(), recordingOf(node)?.states[0]]) if (holder) setAttribute(holder, name, value)
}

/** Puts the documents back to where the recording began. The function that it returns brings them forward again. */
function rewind(node: HostNode, { states, footnotes }: Recording): () => void {
  const documents = documentsOf(node)
  const exchangeStates = (): void =>
    documents.forEach((document, at) => {
      for (const name of Object.keys(states[at]))
        [document[name], states[at][name]] = [states[at][name], document[name]]
    })

  const all = footnotesOf(node.getDocument())
  const place = all.includes(footnotes[0]) ? all.indexOf(footnotes[0]) : all.length
  all.splice(0, all.length, ...all.filter((footnote) => !footnotes.includes(footnote)))
  const known = all.length
  // Version 4 numbers the footnotes of a list item or cell only when it prints them.
  const numbers = footnotes
    .map((footnote) => (isCompiled(footnote) ? footnote.$index() : memberOf(footnote, 'index')))
    .filter((index) => typeof index === 'number')

  const root = documents.at(-1)
  const method = isCompiled(root) ? '$counter' : 'counter'
  const count = root[method]
  root[method] = (name: string, ...seed: unknown[]): unknown => {
    if (name !== 'footnote-number') return count.call(root, name, ...seed)
    if (numbers.length) return numbers.shift()
    // A footnote that was not there before, such as that of a later title to which this one refers.
    exchangeStates()
    const number = count.call(root, name, ...seed)
    exchangeStates()
    return number
  }
  exchangeStates()

  return () => {
    exchangeStates()
    root[method] = count
    all.splice(place, 0, ...all.splice(known))
  }
}

/**
 * Call it before changing a title, or the text of a list item or cell. If the host has converted that already, the next
 * conversion sees the same attributes and counters, counts nothing, and its footnotes replace the earlier ones.
 */
export function replaceConversion(node: HostNode): void {
  const recording = recordingOf(node)
  if (!recording || recording.isOutdated) return
  const method = isCompiled(node) ? '$apply_title_subs' : isItemOrCell(node) ? 'precomputeText' : 'precomputeTitle'
  const host = withMembers(node, method)
  recording.isOutdated = true
  host[method] = (...text: unknown[]): unknown => {
    delete host[method]
    recording.isOutdated = false
    const forward = rewind(node, recording)
    if (!isCompiled(node)) return host[method]().finally(forward)
    try {
      return host[method](...text)
    } finally {
      forward()
    }
  }
}
