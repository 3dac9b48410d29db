import type { CslNode } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import type { Style } from '../styles/style'
import { inCiteproc } from './citeproc'
import { createEngine } from './engine'
import { EngineCalls } from './engine-calls'
import { has, shapeOf } from './trimming/conditions'
import { trim } from './trimming/trim'

/** From so many works of one kind, an engine cut down to that kind saves more than it costs to build. */
const FEWEST_FOR_OWN_ENGINE = 30
/** Each list with new shapes of work needs a new engine. After so many, one for the whole style is cheaper. */
const MOST_REBUILDS = 3

const ANY_KIND = ''

const kindOf = (item: CslItem): string => `${item.type} ${has(item, 'author')}`

/** The works of one kind, and the engine for them. */
interface Lot {
  count: number
  shapes: Map<string, CslItem>
  calls?: EngineCalls
  builds: number
}

/** The engines for one style. Each is built when it is first needed, for the works that are expected by then. */
export class Engines {
  private readonly lots = new Map<string, Lot>()
  private unsorted: (readonly CslItem[])[] = []

  constructor(
    private readonly style: Style,
    private readonly tree: () => CslNode,
  ) {}

  expect(items: readonly CslItem[]): void {
    this.unsorted.push(items)
  }

  private lotOf(kind: string): Lot {
    const lot = this.lots.get(kind) ?? { count: 0, shapes: new Map(), builds: 0 }
    this.lots.set(kind, lot)
    return lot
  }

  private sortIntoLots(): void {
    for (const item of this.unsorted.flat()) {
      const shape = shapeOf(item)
      for (const lot of [this.lotOf(ANY_KIND), this.lotOf(kindOf(item))]) {
        lot.count++
        if (!lot.shapes.has(shape) && lot.builds <= MOST_REBUILDS) lot.calls = undefined
        lot.shapes.set(shape, item)
      }
    }
    this.unsorted = []
  }

  /** Makes a call about some of the expected works. With none, any engine will do. */
  run<Result>(items: readonly CslItem[], call: (calls: EngineCalls) => Result): Result {
    if (this.unsorted.length) this.sortIntoLots()
    const kinds = new Set(items.map(kindOf))
    const own = kinds.size === 1 ? this.lots.get([...kinds][0] as string) : undefined
    const built = items.length ? undefined : [...this.lots.values()].find(({ calls }) => calls)
    const lot = built ?? (own && own.count >= FEWEST_FOR_OWN_ENGINE ? own : this.lotOf(ANY_KIND))
    const calls = lot.calls ?? this.build(lot)
    // An engine that has thrown is left in the middle of a call, and is not used again.
    lot.calls = undefined
    const result = inCiteproc(() => call(calls))
    lot.calls = calls
    return result
  }

  private build(lot: Lot): EngineCalls {
    const items = ++lot.builds > MOST_REBUILDS ? undefined : [...lot.shapes.values()]
    return new EngineCalls(createEngine(trim(this.tree(), items), this.style))
  }
}
