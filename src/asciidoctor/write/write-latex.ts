import { splitPaths } from '../../core/model/files'
import { PLACEHOLDER } from '../../core/model/markers'
import { citeCommand, type LatexFormat, listCommands } from '../../core/output/latex-commands'
import { parseItems } from '../../core/syntax/items'
import { attributeOf, replaceBlock, withoutSubs } from '../host'
import type { Page } from '../read/page'
import { dialectFor, dialectOf } from './dialects'
import { rewriteText } from './rewrite-text'

/** Leaves citations and lists to LaTeX. No library is read. */
export function writeLatex(page: Page, format: LatexFormat): void {
  const { document, texts, lists } = page.scan
  const { attribute, fallback } = page.settings
  const { files, processor } = page.context
  const isLatex = /tex$/.test(attributeOf(document, 'backend') ?? '')
  const escaped = (command: string): string => (isLatex ? command : dialectOf(document).text(command))
  for (const found of texts) {
    rewriteText(found, (citation) => {
      const { name, body, pretext } = citation.macro
      const items = parseItems(body, undefined, (problem) => page.report(problem, page.placeOf(citation)))
      const command = citeCommand(format, name, items)
      const text = isLatex ? command : dialectFor(citation, found.slot, dialectOf(document)).text(command)
      return { text: (pretext && `${PLACEHOLDER} `) + text }
    })
  }
  for (const list of lists) {
    const chosen = (name: 'file' | 'style'): string | undefined =>
      list.options[name] ?? attribute[name]?.value ?? list.positional[name] ?? fallback[name]?.value
    const named = chosen('file')
    const found = named || format === 'biblatex' ? undefined : files.findDefault()
    for (const problem of found?.problems ?? []) page.report(problem, page.placeOf(list))
    const names = found?.sources.map(({ name }) => name) ?? splitPaths(named ?? '')
    const commands = listCommands(format, names, chosen('style') ?? 'ieeetr')
      .map(escaped)
      .join('\n')
    replaceBlock(
      list.node,
      list.siblings,
      withoutSubs(processor.createBlock(list.node.getParent(), 'paragraph', commands, {})),
    )
  }
}
