// Chooses how a macro is printed, by its name and the form of the style.
import type { CitationRequest, RenderedCitation } from '../../model/citation'
import { joined, plainText, type Rich, splitAt } from '../../model/rich-text'
import { beforeFirstWork } from '../../model/work-nodes'
import { inTemplate } from '../works/numbered'
import type { WorkSet } from '../works/work-set'
import { amongWords, type Citation, type CitedWork, citedWork, inFull, toCite } from './cited-work'
import { PRETEXT, printWhole, withoutBrackets, withUnknown } from './in-style'
import type { Resolved } from './keys'
import { withLabel } from './locators'
import { printNamesAndNumbers, printNarrative, printYears, printYearsInStyle } from './narrative'
import { printInNoteStyle } from './note-style'
import { printBareNumeric, printNumeric, startsRaised } from './numeric'

/** The whole entry, which gives up its full stop if something follows it. */
export function printEntry(set: WorkSet, cited: CitedWork): Rich {
  const { text } = set.entryAlone(cited.work)
  const { locator, after } = cited
  const ending = (locator || after.length) && plainText(text).endsWith('.') ? ['.'] : []
  const [entry] = ending.length ? splitAt(text, plainText(text).length - 1) : [text]
  const endsItself = /[.!?]$/.test(after.at(-1)?.source ?? locator?.value ?? '')
  return [
    ...amongWords(cited, locator ? [...entry, `, ${withLabel(locator, set)}`] : entry),
    ...(endsItself ? [] : ending),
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
      const inStyle = set.style.form === 'author' ? printYearsInStyle(set, works) : []
      if (inStyle.length) return withUnknown(inStyle, unknownKeys, '; ')
      return inTemplate(set.template ?? (set.processor.citations.affixes.prefix === '[' ? '[$id]' : '($id)'), years())
    }
    case 'fullcite':
      return joined([...works.map((cited) => printEntry(set, cited)), ...unknownKeys.map((key) => [`[${key}]`])], ' ')
    default:
      return undefined
  }
}

function printParenthetical(set: WorkSet, { works, unknownKeys }: Citation): Rich {
  // Where the style's keys leave a tie, as between 2001a and 2001b, the list's order decides.
  const isSorted = set.sortsCitations && !works.some(({ keepsOrder }) => keepsOrder)
  const inOrder = isSorted ? works.toSorted((a, b) => set.numberOf(a.work) - set.numberOf(b.work)) : works
  const cites = inOrder.map((cited) => toCite(set, cited))
  return withUnknown(printWhole(set, works, cites), unknownKeys, '; ')
}

function afterPretext(pretext: Rich, { text, raisedAt }: RenderedCitation): RenderedCitation {
  // A raised number clings to the pretext as to any word.
  const lead = raisedAt === 0 ? pretext.slice(0, 1) : pretext
  return { text: [...lead, ...text], ...(raisedAt !== undefined && { raisedAt: lead.length + raisedAt }) }
}

/** Any macro but `bibitem` and `nocite`. The `work` nodes of the result hold indexes into the set. */
export function printCitation(
  set: WorkSet,
  request: CitationRequest,
  { cited, unknownKeys }: Resolved,
  note: number,
): RenderedCitation {
  const works = cited.map(({ entry, item }) => citedWork(set, set.workOf(entry) as number, item))
  const citation: Citation = { request, works, unknownKeys, note }
  const { name } = request
  const pretext = request.hasPretext ? PRETEXT : []
  const part = printPart(set, citation)
  if (part) return { text: [...pretext, ...part] }

  const namesAuthors = name === 'citet' || name === 'citealt'
  const isNarrative = namesAuthors || name === 'citenp'
  const isBare = name === 'citealp' || name === 'citealt'
  if (set.style.form === 'note') return printInNoteStyle(set, citation, { isNarrative, isBare })
  if (set.style.form === 'author') {
    if (isNarrative) return { text: [...pretext, ...printNarrative(set, citation, isBare)] }
    const text = printParenthetical(set, citation)
    return { text: beforeFirstWork(isBare ? withoutBrackets(text) : text, pretext) }
  }
  if (namesAuthors) return afterPretext(pretext, printNamesAndNumbers(set, citation, isBare))
  const text = (isBare ? printBareNumeric : printNumeric)(set, works, unknownKeys)
  return afterPretext(pretext, { text, raisedAt: startsRaised(text) ? 0 : undefined })
}
