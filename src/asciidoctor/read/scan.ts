// The first pass: finds a document's macros and changes nothing.

import { isOfCited } from '../../core/model/list'
import { parseListMacro } from '../../core/syntax/list-options'
import { BORROWED_ATTRIBUTES, NAMED_LISTS } from '../../core/syntax/other-gem'
import { type Attributes, attributeOf, contextOf, footnotesOf, type HostDocument, type HostNode } from '../host'
import { attributeCitationsOf } from './attribute-citations'
import { reportConvertedValues } from './converted-values'
import { assignDivisions } from './divisions'
import { fillAttributes, unescaped } from './filled-text'
import type { FoundList, Scan } from './found'
import { handWrittenIn } from './hand-written'
import { LIST_MACRO, type SourceLines } from './source-lines'
import { TextScanner } from './text-scanner'
import { reportBlockAttributes, reportDocumentAttributes, reportSwallowedLines } from './unrendered-attributes'
import { walk } from './walk'

export type { FoundCitation, FoundList, FoundText, Scan } from './found'

/** The attributes in which the block macro leaves its target and its attribute list. */
export const LIST_TARGET = 'bibtex-list-target'
export const LIST_ATTRIBUTES = 'bibtex-list-attributes'

export const drawsOnAll = (list: FoundList): boolean => list.options.select === 'all'
/** With `select=all` or `uncited`. Its file and style are its own, and not those of the page's citations. */
export const drawsOnLibrary = (list: FoundList): boolean => !isOfCited(list.options)

const isSetting = (name: string): boolean => /^(?:bibtex|bibliography)-|^lang$/.test(name)

function scanList(result: Scan, node: HostNode, siblings: HostNode[], attributes: Attributes, chapter: number): void {
  const target = contextOf(node) === 'ulist' ? attributeOf(node, LIST_TARGET) : undefined
  if (target === undefined) return
  const macro = parseListMacro(unescaped(target), fillAttributes(attributeOf(node, LIST_ATTRIBUTES) ?? '', attributes))
  const sighting = { needle: LIST_MACRO, offset: result.lines.pass(LIST_MACRO) }
  const [file, style] = ['bibtex-file', 'bibtex-style'].map((name) => attributes(name))
  result.lists.push({
    ...macro,
    node,
    siblings,
    chapter,
    sighting,
    file: file && unescaped(file),
    style: style && unescaped(style),
  })
}

/** In a document for the gem asciidoctor-bibliography, `cite:name[key]` and `bibliography::name[]` name a list. */
function dropListNames({ document, lists, citations, problems }: Scan): void {
  if (attributeOf(document, BORROWED_ATTRIBUTES.file) === undefined) return
  const names = new Set<string>()
  for (const { positional, sighting } of lists) {
    if (!/^[\w-]+$/.test(positional.file ?? '')) continue
    names.add(positional.file as string)
    positional.file = undefined
    problems.push({ problem: NAMED_LISTS, sighting })
  }
  for (const { macro } of citations) if (names.has(macro.pretext)) macro.pretext = ''
}

export function scan(document: HostDocument, lines: SourceLines): Scan {
  const result: Scan = {
    document,
    lines,
    texts: [],
    referringTitles: [],
    citations: [],
    attributeCitations: attributeCitationsOf(document),
    notedTexts: [],
    earlyFootnotes: footnotesOf(document).length,
    lists: [],
    handWritten: [],
    problems: [],
    bodySettings: new Map(),
  }
  const texts = new TextScanner(result)
  const { mayHoldMacros } = lines
  if (mayHoldMacros) reportDocumentAttributes(result, document)
  walk(document, {
    wantsAttributeParts: mayHoldMacros,
    slot(slot, attributes, chapter) {
      texts.scan(slot, attributes, chapter)
      result.handWritten.push(...handWrittenIn(slot))
    },
    block(node, siblings, attributes, chapter) {
      scanList(result, node, siblings, attributes, chapter)
      if (mayHoldMacros) reportBlockAttributes(result, node)
    },
    attributeSet(name, value) {
      const isBeforeMacros = !result.citations.length && !result.lists.length
      const isUnset =
        (result.bodySettings.has(name) ? result.bodySettings.get(name) : attributeOf(document, name)) === undefined
      if (isSetting(name) && (isBeforeMacros || isUnset)) result.bodySettings.set(name, value)
    },
  })
  texts.resolveTitleReferences()
  reportSwallowedLines(result)
  reportConvertedValues(result)
  dropListNames(result)
  assignDivisions(result)
  return result
}
