import { FREE_LOCATOR } from '../../model/markers'
import { joined, plainText, type Rich, trimmed } from '../../model/rich-text'
import { withAffixesOutside } from '../../model/work-nodes'
import { loadCiteproc } from './citeproc'
import { inCiteproc } from './engine'
import { marked, readMarks, unlabelFreeLocators } from './marks'
import { IBID, Positions } from './positions'
import type { Cite, Cluster, Engine, SortedCites } from './types'

export interface CiteOptions {
  /** The number of the footnote that holds the citation, or 0. */
  note?: number
  unsorted?: boolean
  /** The cites have their positions already. */
  positioned?: boolean
  withoutFullStop?: boolean
  /** Join names by the locale's word where the style has "&", as running text does. */
  andAsWord?: boolean
}

interface Printed {
  text: Rich
  /** The lists of names in it by which citeproc would group it with a neighbour. */
  names: unknown[]
}

const NOTHING_PRINTED = /\[(?:NO_PRINTED_FORM|CSL STYLE ERROR)/

/** Prints citations with an engine whose works are all registered. The same citation is printed once. */
export class CitationPrinter {
  private readonly printed = new Map<string, Printed>()
  private readonly testsPosition: boolean
  /** Whether works by different authors read in one citation just as each does alone. */
  private readonly isAdditive: boolean
  private positions: Positions
  private andAsWord: boolean | undefined

  constructor(private readonly engine: Engine) {
    const { CSL } = loadCiteproc()
    const { opt } = engine.citation
    this.testsPosition = engine.opt.update_mode === CSL.POSITION
    if (this.testsPosition) engine.opt.update_mode = CSL.NONE
    const { inheritOpt } = engine
    engine.inheritOpt = (token, name, ...rest) => {
      const value = inheritOpt.call(engine, token, name, ...rest)
      return name === 'and' && value === 'symbol' && this.andAsWord && engine.sys.names ? 'text' : value
    }
    this.positions = new Positions(opt['near-note-distance'])
    this.isAdditive =
      engine.opt.xclass === 'in-text' &&
      engine.opt.update_mode === CSL.NONE &&
      opt['after-collapse-delimiter'] === undefined &&
      !opt.layout_decorations.length &&
      `${opt.layout_prefix}${opt.layout_suffix}` === '()'
  }

  get affixes(): { prefix: string; suffix: string } {
    const { layout_prefix: prefix, layout_suffix: suffix } = this.engine.citation.opt
    return { prefix, suffix }
  }

  /** Forgets what has been cited, as at the top of a page. */
  restartPositions(): void {
    this.positions = new Positions(this.engine.citation.opt['near-note-distance'])
  }

  assignPositions(cites: readonly Cite[], note: number): void {
    if (this.testsPosition) this.positions.assign(cites, note)
  }

  /** One citation, with a `work` node around what each work printed. Empty if the style prints nothing. */
  cite(cites: Cite[], { note = 0, unsorted, positioned, withoutFullStop, andAsWord }: CiteOptions = {}): Rich {
    const { engine } = this
    const cluster = { citationID: 'only', citationItems: cites, properties: { noteIndex: note, unsorted } }
    let sorted: SortedCites = []
    // citeproc sorts the cites, and then calls this to print them.
    engine.process_CitationCluster = (inOrder) => {
      sorted = inOrder
      return ''
    }
    inCiteproc(() => engine.processCitationCluster(cluster, [], [], loadCiteproc().CSL.ASSUME_ALL_ITEMS_REGISTERED))
    if (!positioned)
      this.assignPositions(
        sorted.map(([, cite]) => cite),
        note,
      )
    engine.citation.opt.suppressTrailingPunctuation = withoutFullStop && this.affixes.suffix === '.'
    this.andAsWord = andAsWord
    return this.sumOfParts(sorted, cluster) ?? this.printOnce(sorted, cluster).text
  }

  /** Works recur far more often than whole citations do, so where it is safe, a citation is put together from them. */
  private sumOfParts(sorted: SortedCites, cluster: Cluster): Rich | undefined {
    if (
      sorted.length < 2 ||
      !this.isAdditive ||
      sorted.some(([, cite]) => cite.prefix || cite.suffix || cite['suppress-author'])
    )
      return undefined
    const parts = sorted.map((one) => this.printOnce([one], cluster))
    const names = parts.flatMap((part) => [...new Set(part.names)])
    const isPlain = ({ text, names: own }: Printed): boolean =>
      own.length > 0 &&
      own.every(Boolean) &&
      text.length === 3 &&
      /^\([\p{L}\p{N}].*[\p{L}\p{N}]\)$/u.test(plainText(text))
    if (new Set(names).size < names.length || !parts.every(isPlain)) return undefined
    return [
      '(',
      ...joined(
        parts.map(({ text }) => text.slice(1, 2)),
        this.engine.citation.opt.layout_delimiter,
      ),
      ')',
    ]
  }

  private printOnce(sorted: SortedCites, cluster: Cluster): Printed {
    const cites = sorted.map(([, cite]) => ({ ...cite, sortkeys: undefined }))
    const key = JSON.stringify([cites, this.engine.citation.opt.suppressTrailingPunctuation, this.andAsWord])
    const printed = this.printed.get(key) ?? this.print(sorted, cluster)
    this.printed.set(key, printed)
    return printed
  }

  private print(sorted: SortedCites, cluster: Cluster): Printed {
    const names: unknown[] = []
    this.engine.sys.names = names
    const marks = this.markingWorks(sorted, () =>
      inCiteproc(() => loadCiteproc().CSL.getCitationCluster.call(this.engine, sorted, cluster)),
    )
    this.engine.sys.names = undefined
    // Some styles print a locator only for some types of work, and the author's is not to be lost.
    const isLost = ({ locator = '', locatorAsSuffix, position }: Cite): boolean =>
      locatorAsSuffix !== undefined &&
      position !== IBID &&
      !marks.includes(/^(?:[\p{L}\p{N}]+|.*)/u.exec(locator)?.[0] ?? '')
    if (sorted.some(([, cite]) => isLost(cite))) {
      const moved = ({ locator: _locator, label: _label, locatorAsSuffix, ...cite }: Cite): Cite => ({
        ...cite,
        suffix: locatorAsSuffix,
      })
      return this.print(
        sorted.map(([item, cite]) => [item, isLost(cite) ? moved(cite) : cite]),
        cluster,
      )
    }
    if (NOTHING_PRINTED.test(marks)) return { text: [], names }
    return {
      text: trimmed(withAffixesOutside(readMarks(this.withoutPageLabels(marks)), this.affixes)),
      names,
    }
  }

  private withoutPageLabels(marks: string): string {
    if (!marks.includes(FREE_LOCATOR)) return marks
    const terms = ['long', 'short'].flatMap((form) =>
      [0, 1].map((plural) => this.engine.getTerm('page', form, plural) ?? ''),
    )
    return unlabelFreeLocators(marks, terms)
  }

  /** citeproc turns each cite into text with one call that has no parent, in order: the place to mark whose it is. */
  private markingWorks(sorted: SortedCites, print: () => string): string {
    const { output, tmp } = this.engine
    const toText = output.string
    let next = 0
    output.string = (state, blobs, parent) => {
      if (parent !== undefined || tmp.just_looking) return toText.call(output, state, blobs, parent)
      const work = sorted[next++]?.[1].id.slice(1) ?? ''
      // An author alone would lose its formatting, such as the italics of a title that stands in for one.
      tmp.suppress_decorations = false
      const pieces = [toText.call(output, state, blobs, parent)].flat()
      return pieces.map((piece) => {
        if (typeof piece === 'string') return marked(work, piece)
        piece.decorations = [['@work', 'true', work], ...piece.decorations]
        return piece
      })
    }
    try {
      return print()
    } finally {
      output.string = toText
    }
  }
}
