import { joined, type Rich } from '../../model/rich-text'

export interface NumberedCite {
  work: number
  number: number
  locator?: string
}

/** Puts text where a template such as `[$id]` has `$id`. */
export function inTemplate(template: string, inner: Rich): Rich {
  const at = template.indexOf('$id')
  return [template.slice(0, at), ...inner, template.slice(at + '$id'.length)].filter((part) => part !== '')
}

/** The inside of a numeric citation: ascending, with three or more in a row as a range. */
export function numberRuns(cites: readonly NumberedCite[]): Rich {
  const runs: NumberedCite[][] = []
  for (const cite of cites.toSorted((a, b) => a.number - b.number)) {
    const run = runs.at(-1)
    const last = run?.at(-1)
    if (run && last && last.number + 1 === cite.number && !last.locator && !cite.locator) run.push(cite)
    else runs.push([cite])
  }
  const print = ({ work, number, locator }: NumberedCite): Rich => [
    { kind: 'work', entry: work, children: [locator ? `${number} ${locator}` : `${number}`] },
  ]
  const parts = runs.map((run) =>
    run.length < 3
      ? joined(run.map(print), ', ')
      : joined(
          [run[0], run.at(-1)].map((end) => print(end as NumberedCite)),
          '–',
        ),
  )
  return joined(parts, ', ')
}
