import type { CslNode } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import { shapeOf } from '../evaluation/conditions'
import type { Style } from '../styles/style'
import { inCiteproc } from './citeproc'
import { createEngine } from './engine'
import { EngineCalls } from './engine-calls'
import { trim } from './trimming/trim'

/** Each list with new shapes of work needs a new engine. After so many, one for the whole style is cheaper. */
const MOST_TRIMMED_BUILDS = 3

/** What a process that stays alive can hand from one job to the next. */
interface Built {
  shapes: Map<string, CslItem>
  calls?: EngineCalls
  builds: number
}

/** The engine for one style. It is built when it is first needed, for the works that are expected by then. */
export class TrimmedEngine {
  private readonly built: Built
  private expected: (readonly CslItem[])[] = []

  /** `digest` stands for the tree and the locales. */
  constructor(
    private readonly style: Style,
    private readonly tree: () => CslNode,
    digest: string,
  ) {
    const create = (): Built => ({ shapes: new Map(), builds: 0 })
    this.built = style.reuse?.keep?.(digest, create) ?? create()
  }

  expect(items: readonly CslItem[]): void {
    this.expected.push(items)
  }

  private takeInExpected(): void {
    const { built } = this
    const known = built.shapes.size
    for (const item of this.expected.flat()) built.shapes.set(shapeOf(item), item)
    this.expected = []
    if (built.shapes.size > known && built.builds <= MOST_TRIMMED_BUILDS) built.calls = undefined
  }

  /** Makes a call about some of the expected works. */
  run<Result>(call: (calls: EngineCalls) => Result): Result {
    const { built } = this
    if (this.expected.length) this.takeInExpected()
    const calls = built.calls ?? this.build()
    // An engine that has thrown is left in the middle of a call, and is not used again.
    built.calls = undefined
    const result = inCiteproc(() => call(calls))
    built.calls = calls
    return result
  }

  private build(): EngineCalls {
    const items = ++this.built.builds > MOST_TRIMMED_BUILDS ? undefined : [...this.built.shapes.values()]
    return new EngineCalls(createEngine(trim(this.tree(), items), this.style))
  }
}
