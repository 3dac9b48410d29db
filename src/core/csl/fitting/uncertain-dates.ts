// Most styles print an uncertain date as if it were sure.
import { type CslNode, elements } from '../../model/csl-node'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'
import type { WorkFitting } from './work-fitting'

const CIRCA = 'with-circa'

const withCirca = (node: CslNode): CslNode => withAttributes(node, { prefix: `${node.attrs.prefix ?? ''}ca. ` })

export const markUncertainDates: StyleChange = (style) =>
  rewritten(style, (node) => {
    if (node.name !== 'date' || node.attrs.variable !== 'issued') return undefined
    if (node.attrs.form) return ifVariable(CIRCA, [withCirca(node)], [node])
    const parts = elements(node)
    if (!parts.some(({ attrs }) => attrs.name === 'year')) return undefined
    // The year may bring its own bracket.
    const marked = parts.length > 1 ? withCirca(node) : { ...node, children: parts.map(withCirca) }
    return ifVariable(CIRCA, [marked], [node])
  })

export function fitUncertainDate({ item, layouts, changes }: WorkFitting): void {
  if (!item.issued?.circa) return
  const ifSure = layouts.printedInEntry({ ...item, issued: { ...item.issued, circa: false } })
  if (layouts.printedInEntry(item).some((node) => !ifSure.includes(node))) return
  item[CIRCA] = 'true'
  changes.add(markUncertainDates)
}
