import type { CslNode } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import type { Style } from '../styles/style'
import { inCiteproc } from './citeproc'
import { createEngine } from './engine'
import { EngineCalls } from './engine-calls'
import { shapeOf } from './trimming/conditions'
import { trim } from './trimming/trim'

/** Each list with new shapes of work needs a new engine. After so many, one for the whole style is cheaper. */
const MOST_TRIMMED_BUILDS = 3

/** The engine for one style. It is built when it is first needed, for the works that are expected by then. */
export class TrimmedEngine {
  private readonly shapes = new Map<string, CslItem>()
  private expected: (readonly CslItem[])[] = []
  private calls: EngineCalls | undefined
  private builds = 0

  constructor(
    private readonly style: Style,
    private readonly tree: () => CslNode,
  ) {}

  expect(items: readonly CslItem[]): void {
    this.expected.push(items)
  }

  private takeInExpected(): void {
    const known = this.shapes.size
    for (const item of this.expected.flat()) this.shapes.set(shapeOf(item), item)
    this.expected = []
    if (this.shapes.size > known && this.builds <= MOST_TRIMMED_BUILDS) this.calls = undefined
  }

  /** Makes a call about some of the expected works. */
  run<Result>(call: (calls: EngineCalls) => Result): Result {
    if (this.expected.length) this.takeInExpected()
    const calls = this.calls ?? this.build()
    // An engine that has thrown is left in the middle of a call, and is not used again.
    this.calls = undefined
    const result = inCiteproc(() => call(calls))
    this.calls = calls
    return result
  }

  private build(): EngineCalls {
    const items = ++this.builds > MOST_TRIMMED_BUILDS ? undefined : [...this.shapes.values()]
    return new EngineCalls(createEngine(trim(this.tree(), items), this.style))
  }
}
