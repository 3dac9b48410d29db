import type { XmlElement } from '@rgrove/parse-xml'
import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { parseWith } from '../base/unreadable'
import { scalar } from '../csl/values'
import { itemRecord } from './items'

/** Our own XML export. */
export function readXml(source: SourceText): EntryRecord[] {
  const xml: typeof import('@rgrove/parse-xml') = require('@rgrove/parse-xml')
  const children = (parent: XmlElement | null, name: string): XmlElement[] =>
    (parent?.children ?? []).filter((node): node is XmlElement => node instanceof xml.XmlElement && node.name === name)
  const { root } = parseWith(() => xml.parseXml(source.text, { includeOffsets: true }))
  return children(root, 'entry').map((entry) =>
    itemRecord(source, entry.start, scalar(entry.attributes.key), () => ({
      type: entry.attributes.type,
      preamble: children(entry, 'preamble')[0]?.text,
      fields: Object.fromEntries(children(entry, 'field').map((field) => [field.attributes.name, field.text])),
    })),
  )
}
