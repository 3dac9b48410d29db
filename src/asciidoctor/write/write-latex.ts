import { splitPaths } from '../../core/model/files'
import { PLACEHOLDER } from '../../core/model/markers'
import { citeCommand, type LatexFormat, listCommands } from '../../core/output/latex-commands'
import { parseCites } from '../../core/syntax/typed-cites'
import { attributeOf, replaceBlock, withoutSubs } from '../host'
import type { Page } from '../read/page'
import type { FoundCitation, FoundList } from '../read/scan'
import { dialectFor, dialectOf } from './dialects'
import { rewriteText } from './rewrite-text'

/** The command for a citation, without its pretext. */
export function latexCitation(page: Page, format: LatexFormat, citation: FoundCitation): string {
  const cites = parseCites(citation.macro.body, undefined, (problem) => page.report(problem, page.placeOf(citation)))
  return citeCommand(format, citation.macro.name, cites)
}

/** The commands that print a list, one for each line. */
export function latexList(page: Page, format: LatexFormat, list: FoundList): string[] {
  const { attribute, fallback } = page.settings
  const chosen = (name: 'file' | 'style'): string | undefined =>
    list.options[name] ?? attribute[name]?.value ?? list.positional[name] ?? fallback[name]?.value
  const named = chosen('file')
  const found = named || format === 'biblatex' ? undefined : page.context.files.findDefault()
  for (const problem of found?.problems ?? []) page.report(problem, page.placeOf(list))
  const names = found?.sources.map(({ name }) => name) ?? splitPaths(named ?? '')
  return listCommands(format, names, chosen('style') ?? 'ieeetr')
}

/** Leaves citations and lists to LaTeX. No library is read. */
export function writeLatex(page: Page, format: LatexFormat): void {
  const { document, texts, lists } = page.scan
  const isLatex = /tex$/.test(attributeOf(document, 'backend') ?? '')
  const backend = dialectOf(document)
  for (const found of texts) {
    rewriteText(found, (citation) => {
      const command = latexCitation(page, format, citation)
      const text = isLatex ? command : dialectFor(citation, found.slot, backend).text(command)
      return { text: (citation.macro.pretext && `${PLACEHOLDER} `) + text }
    })
  }
  for (const list of lists) {
    const commands = latexList(page, format, list).map((command) => (isLatex ? command : backend.text(command)))
    const paragraph = page.context.processor.createBlock(list.node.getParent(), 'paragraph', commands.join('\n'), {})
    replaceBlock(list.node, list.siblings, withoutSubs(paragraph))
  }
}
