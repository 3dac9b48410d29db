import { bibtexModules } from '../base/citation-js'

interface Typed {
  type: string
  fields: ReadonlyMap<string, string>
}

const NEVER_INHERITED = new Set(['ids', 'xdata', 'shorthand', 'shorthandintro', 'key', 'doi'])

/** Fills in what a child lacks from an `xdata` parent. */
export function inheritData(child: Map<string, string>, parent: ReadonlyMap<string, string>): void {
  for (const [name, value] of parent) if (!child.has(name) && name !== 'ids') child.set(name, value)
}

/** A set is selected and sorted by the fields of its first member, but for those that tie the member to others. */
export function inheritFromMember(set: Map<string, string>, member: ReadonlyMap<string, string>): void {
  inheritData(
    set,
    new Map([...member].filter(([name]) => !/^(crossref|xdata|options|shorthand.*|related.*)$/.test(name))),
  )
}

/** Fills in what a child lacks from its `crossref` parent, whose title becomes the child's `booktitle` or the like. */
export function inheritCrossref(type: string, child: Map<string, string>, parent: Typed): void {
  const properties = Object.fromEntries([...parent.fields].filter(([name]) => name !== 'crossref'))
  const isPart = /^(in(proceedings|collection)|conference)$/.test(type)
  // citation-js renames titles only for biblatex's pairs of types, but BibTeX users mix them freely.
  const [childType, parentType] =
    isPart && !parent.type.startsWith('mv') ? ['incollection', 'collection'] : [type, parent.type]
  const inherited = bibtexModules().inheritance.crossref(
    childType,
    { crossref: 'parent' },
    { parent: { type: parentType, properties } },
  )
  if (properties.booktitle) inherited.booktitle = properties.booktitle
  const hasDate = child.has('year') || child.has('date')
  for (const [name, value] of Object.entries(inherited)) {
    if (value === undefined || child.has(name) || NEVER_INHERITED.has(name) || (name === 'date' && hasDate)) continue
    child.set(name, value)
  }
}
