import { citeCommand, type LatexFormat, listCommands } from '../output/latex-commands'
import { parseItems } from '../syntax/items'
import { splitPaths } from './files'
import { attributeOf, replaceBlock, withoutSubs } from './host'
import type { Page } from './page'
import { PRETEXT, rewriteText } from './rewrite-text'
import { dialectOf } from './write-citations'

/** Leaves citations and lists to LaTeX. No library is read. */
export function writeLatex(page: Page, format: LatexFormat): void {
  const { document, texts, lists } = page.scan
  const { attribute, fallback } = page.settings
  const { files, processor } = page.surround
  const isLatex = /tex$/.test(attributeOf(document, 'backend') ?? '')
  const escaped = (command: string): string => (isLatex ? command : dialectOf(document).text(command))
  for (const found of texts) {
    rewriteText(found, ({ macro }) => ({
      text: (macro.pretext && `${PRETEXT} `) + escaped(citeCommand(format, macro.name, parseItems(macro.body))),
    }))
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
