// Chooses how a macro is printed, by its name and the form of the style.
import type { CitationRequest, RenderedCitation } from '../../model/citation'
import { beforeFirstCite, withoutBrackets } from '../../model/cites'
import { outerGapsOf } from '../../model/parts'
import { joined, plainText, type Rich, splitAt } from '../../model/rich-text'
import { EntryPrinter } from '../works/entry-printer'
import { inTemplate } from '../works/numbers'
import type { WorkSet } from '../works/work-set'
import { isFragment, withCapitalStart } from './capitals'
import {
  amongWords,
  type Citation,
  type CitedWork,
  citedWork,
  inFull,
  keepOrder,
  locatorOf,
  toCite,
} from './cited-work'
import { PRETEXT, printWhole, withUnknown } from './in-style'
import type { Resolved } from './keys'
import { printNamesAndNumbers, printNarrative, printYears, printYearsInStyle } from './narrative'
import { printInNoteStyle } from './note-style'
import { printBareNumeric, printNumeric, startsRaised } from './numeric'

/** The whole entry, which gives up its full stop if something follows it. */
export function printEntry(set: WorkSet, cited: CitedWork): Rich {
  const { text } = EntryPrinter.of(set).describe(cited.work)
  const { locator, after } = cited
  if (!locator && !after.length) return amongWords(cited, text)
  const [entry] = splitAt(text, plainText(text).length - Number(outerGapsOf(text)[1].endsWith('.')))
  const endsItself = /[.!?]$/.test(after.at(-1)?.source ?? locator?.value ?? '')
  return [
    ...amongWords(cited, [...entry, ...locatorOf(set, cited)]),
    ...(plainText(text).endsWith('.') && !endsItself ? ['.'] : []),
  ]
}

/** The macros that print the same part of a work in every style. */
function printPart(set: WorkSet, { request, works, unknownKeys }: Citation): Rich | undefined {
  const each = (partOf: (work: number) => Rich): Rich => {
    const print = (cited: CitedWork, part: Rich): Rich =>
      inFull(set, cited, part.length ? part : set.fallback(cited.work))
    const parts = works.map((cited) => print(cited, partOf(cited.work)))
    return withUnknown(joined(parts, '; '), unknownKeys, '; ')
  }
  const years = (): Rich => withUnknown(printYears(set, works), unknownKeys, '; ')
  switch (request.name) {
    case 'citeauthor':
      return each((work) => set.authorsOf(work))
    case 'citetitle':
      return each((work) => set.titleOf(work))
    case 'citeyear':
      return years()
    case 'citeyearpar': {
      const inStyle = set.form === 'author' ? printYearsInStyle(set, works) : []
      if (inStyle.length) return withUnknown(inStyle, unknownKeys, '; ')
      return inTemplate(set.template ?? (set.facts.affixes.prefix === '[' ? '[$id]' : '($id)'), years())
    }
    case 'fullcite':
      return joined([...works.map((cited) => printEntry(set, cited)), ...unknownKeys.map((key) => [`[${key}]`])], ' ')
    default:
      return undefined
  }
}

function printParenthetical(set: WorkSet, { works, unknownKeys }: Citation): Rich {
  // Where the style's keys leave a tie, as between 2001a and 2001b, the list's order decides.
  const isSorted = set.facts.citation.sortKeys.length > 0 && !keepOrder(works)
  const inOrder = isSorted ? works.toSorted((a, b) => set.rankOf(a.work) - set.rankOf(b.work)) : works
  return withUnknown(printWhole(set, works, inOrder.map(toCite)), unknownKeys, '; ')
}

function afterPretext(pretext: Rich, { text, raisedAt }: RenderedCitation): RenderedCitation {
  // A raised number clings to the pretext as to any word.
  const lead = raisedAt === 0 ? pretext.slice(0, 1) : pretext
  return { text: [...lead, ...text], ...(raisedAt !== undefined && { raisedAt: lead.length + raisedAt }) }
}

function printInForm(set: WorkSet, citation: Citation): RenderedCitation {
  const { request, works, unknownKeys } = citation
  const { name } = request
  const pretext = request.pretext ? PRETEXT : []
  const part = printPart(set, citation)
  if (part) return { text: [...pretext, ...part] }

  const namesAuthors = name === 'citet' || name === 'citealt'
  const isNarrative = namesAuthors || name === 'citenp'
  const isBare = name === 'citealp' || name === 'citealt'
  if (set.form === 'note') return printInNoteStyle(set, citation, { isNarrative, isBare })
  if (set.form === 'author') {
    if (isNarrative) return { text: [...pretext, ...printNarrative(set, citation, isBare)] }
    const text = printParenthetical(set, citation)
    return { text: beforeFirstCite(isBare ? withoutBrackets(text) : text, pretext) }
  }
  if (namesAuthors) return afterPretext(pretext, printNamesAndNumbers(set, citation, isBare))
  const text = (isBare ? printBareNumeric : printNumeric)(set, works, unknownKeys)
  // After `citenp`, the number is a word of the sentence and keeps its distance.
  return afterPretext(pretext, { text, raisedAt: !isNarrative && startsRaised(text) ? 0 : undefined })
}

/** Any macro but `bibitem` and `nocite`. The cites of the result hold their works. */
export function printCitation(
  set: WorkSet,
  request: CitationRequest,
  { cited, unknownKeys }: Resolved,
  note: number,
): RenderedCitation {
  const works = cited.map(({ entry, typed }) => citedWork(set, set.workOf(entry) as number, typed))
  const printed = printInForm(set, { request, works, unknownKeys, note })
  const endsNote = !request.footnote || request.footnote.endsIt
  const capitalised = (start: Rich): Rich =>
    endsNote && isFragment(start) ? start : withCapitalStart(set, start, works, request.pretext)
  if (printed.note) return { ...printed, note: capitalised(printed.note) }
  return set.form === 'note' && request.footnote?.startsIt ? { text: capitalised(printed.text) } : printed
}
