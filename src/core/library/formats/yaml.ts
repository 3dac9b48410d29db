import type { Node } from 'yaml'
import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { parseWith, Unreadable } from '../base/unreadable'
import { scalar } from '../csl/values'
import { itemRecord, keyOf } from './items'
import { Anchors } from './yaml-anchors'

/** A list of items, alone or under `references:`. */
export function readYaml(source: SourceText): EntryRecord[] {
  const { parseAllDocuments, isMap, isNode, isScalar, isSeq }: typeof import('yaml') = require('yaml')
  // Text that is copied from a web page may be indented with no-break spaces.
  const text = source.text.replace(/^[ \u00a0-]*(?:[\w-]+:\u00a0)?/gm, (start) => start.replaceAll('\u00a0', ' '))
  // The failsafe schema leaves every value a string, so that volume 1.10 does not become 1.1.
  const documents = parseAllDocuments(text, {
    schema: 'failsafe',
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'silent',
  })
  return [...documents].flatMap((document) => {
    const list = isMap(document.contents) ? document.contents.get('references', true) : document.contents
    if (!isSeq(list)) return []
    const items = list.items.filter((item) => isNode(item) && !(isScalar(item) && !item.value)) as Node[]
    let anchors: Anchors | undefined
    return items.map((item, index) => {
      const [start = 0] = item.range ?? []
      const end = items[index + 1]?.range?.[0] ?? source.text.length
      const key = isMap(item)
        ? keyOf({ id: item.get('id'), 'citation-key': item.get('citation-key'), key: item.get('key') })
        : ''
      return itemRecord(source, start, key, () => {
        const fault = document.errors.find(({ pos }) => pos[0] >= start && pos[0] < end)
        if (fault) throw new Unreadable(`${scalar(fault.message)} (line ${source.position(fault.pos[0]).line})`)
        anchors ??= new Anchors(document)
        const context = anchors.documentFor(item)
        return parseWith(() => item.toJS(context))
      })
    })
  })
}
