import type { Document, Node } from 'yaml'
import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { parseWith, Unreadable } from '../base/unreadable'
import { scalar } from '../csl/values'
import { itemRecord, keyOf } from './items'
import { Anchors } from './yaml-anchors'

// The failsafe schema leaves every value a string, so that volume 1.10 does not become 1.1.
const OPTIONS = { schema: 'failsafe', merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'silent' } as const

const yaml = (): typeof import('yaml') => require('yaml')

/** A list of items, alone or under `references:`. */
export function readYaml(source: SourceText): EntryRecord[] {
  // Text that is copied from a web page may be indented with no-break spaces.
  const text = source.text.replace(/^[ \u00a0-]*(?:[\w-]+:\u00a0)?/gm, (start) => start.replaceAll('\u00a0', ' '))
  const documents = [...yaml().parseAllDocuments(text, OPTIONS)]
  const records = documents.flatMap((document) => recordsOf(source, document, 0))
  if (documents.every(({ errors }) => errors.length === 0)) return records
  return [...records, ...passedOver(source, text, records)].sort((a, b) => a.start - b.start)
}

/** After some faults the parser finds no more items, so those are parsed one by one. */
function passedOver(source: SourceText, text: string, found: readonly EntryRecord[]): EntryRecord[] {
  const indent = /^( *)- +[\w-]+:/m.exec(text)?.[1] ?? ''
  const starts = [...text.matchAll(new RegExp(`^${indent}- +[\\w-]+:`, 'gm'))].map(({ index }) => index)
  const foundLines = new Set(found.map(({ start }) => source.position(start).line))
  return starts.flatMap((start, index) =>
    foundLines.has(source.position(start).line)
      ? []
      : recordsOf(source, yaml().parseDocument(text.slice(start, starts[index + 1]), OPTIONS), start),
  )
}

/** `offset` is where the document's text starts in the file. */
function recordsOf(source: SourceText, document: Document, offset: number): EntryRecord[] {
  const { isMap } = yaml()
  const lineAt = (at: number): number => source.position(offset + at).line
  const items = itemsOf(document)
  let anchors: Anchors | undefined
  return items.map((item, index) => {
    const [start = 0] = item.range ?? []
    const end = items[index + 1]?.range?.[0] ?? Number.POSITIVE_INFINITY
    const key = isMap(item)
      ? keyOf({ id: item.get('id'), 'citation-key': item.get('citation-key'), key: item.get('key') })
      : ''
    return itemRecord(source, offset + start, key, () => {
      const fault = document.errors.find(({ pos }) => pos[0] >= start && pos[0] < end)
      if (fault) throw new Unreadable(`${scalar(fault.message)} (line ${lineAt(fault.pos[0])})`)
      const otherId = valuesOf(item, 'id').find((id) => String(id) !== String(valuesOf(item, 'id')[0]))
      if (otherId)
        throw new Unreadable(`a "-" is missing before its second "id" (line ${lineAt(otherId.range?.[0] ?? 0)})`)
      anchors ??= new Anchors(document)
      const context = anchors.documentFor(item)
      return parseWith(() => item.toJS(context))
    })
  })
}

function itemsOf({ contents }: Document): Node[] {
  const { isMap, isNode, isScalar, isSeq } = yaml()
  // Files that are joined end to end have several lists.
  const lists = isMap(contents) ? valuesOf(contents, 'references') : [contents]
  const items = lists.flatMap((list) => (isSeq(list) ? list.items : []))
  return items.filter((item): item is Node => isNode(item) && !(isScalar(item) && !item.value))
}

/** Every value that a mapping gives for a name. */
function valuesOf(node: Node, name: string): Node[] {
  const { isMap, isNode } = yaml()
  return isMap(node)
    ? node.items.flatMap(({ key, value }) => (String(key) === name && isNode(value) ? [value] : []))
    : []
}
