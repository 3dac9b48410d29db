// A whole list as a piece of a document in another language.
import { type Fold, isSource, type RenderedEntry } from '../model/list'
import { plainText } from '../model/rich-text'
import { asciidoc, withPiecesApart } from './asciidoc'
import { asciidocFold, htmlFold, openFold } from './folds'
import { LINK_FALLBACK, latex } from './latex'
import { markdown } from './markdown'
import { plain } from './text'
import { type Dialect, write } from './write'
import { html } from './xml'

export interface ListGroup {
  heading?: string
  entries: Pick<RenderedEntry, 'label' | 'text' | 'folds'>[]
}

export interface LatexOptions {
  /** Goes in brackets after `\begin{itemize}`, as the enumitem package reads them. */
  list?: string
  /** Goes in brackets after each `\item`. */
  item?: string
}

interface ListFormat {
  extension: string
  dialect: Dialect
  heading(text: string): string
  /** What follows the text of an entry. */
  fold(fold: Fold): string
  list(items: { label: string; text: string; folds: string }[], options: LatexOptions): string
}

const line = ({ label, text }: { label: string; text: string }): string => (label ? `${label} ${text}` : text)
const indented = (lines: readonly string[]): string => lines.map((one) => `\n${one && `  ${one}`}`).join('')
const bracketed = (options: string | undefined): string => (options ? `[${options.replace(/^\[(.*)\]$/, '$1')}]` : '')

export const LIST_FORMATS = {
  text: {
    extension: 'txt',
    dialect: plain,
    heading: (text) => text,
    fold: (fold) => indented(isSource(fold) ? plainText(fold.text).split('\n') : openFold(fold, plain)),
    list: (items) => items.map((item) => line(item) + item.folds).join('\n'),
  },
  markdown: {
    extension: 'md',
    dialect: markdown,
    heading: (text) => `## ${text}`,
    fold(fold) {
      const body = isSource(fold)
        ? ['```bibtex', ...plainText(fold.text).split('\n'), '```']
        : [write(fold.text, markdown)]
      return indented(['', `<details><summary>${html.text(fold.label)}</summary>`, '', ...body, '', '</details>'])
    },
    list: (items) => items.map((item) => `- ${line(item)}${item.folds}`).join('\n'),
  },
  asciidoc: {
    extension: 'adoc',
    dialect: asciidoc,
    heading: (text) => `[discrete]\n== ${text}`,
    fold: (fold) => `\n${asciidocFold(fold, asciidoc).join('\n')}`,
    list: (items) =>
      ['[bibliography]', ...items.map((item) => `* ${withPiecesApart(line(item))}${item.folds}`)].join('\n'),
  },
  html: {
    extension: 'html',
    dialect: html,
    heading: (text) => `<h2>${text}</h2>`,
    fold: (fold) => `\n${htmlFold(fold, html)}`,
    list: (items) =>
      ['<ul class="bibliography">', ...items.map((item) => `<li>${line(item)}${item.folds}</li>`), '</ul>'].join('\n'),
  },
  latex: {
    extension: 'tex',
    dialect: latex,
    heading: (text) => `\\subsection*{${text}}`,
    fold: (fold) => indented(openFold(fold, latex).map((text) => `\\newline{\\small ${text}}`)),
    list(items, options) {
      const lines = items.map(
        ({ label, text, folds }) => `  \\item${label ? `[{${label}}]` : bracketed(options.item)} ${text}${folds}`,
      )
      const preamble = lines.some((text) => text.includes('\\href{')) ? [LINK_FALLBACK] : []
      return [...preamble, `\\begin{itemize}${bracketed(options.list)}`, ...lines, '\\end{itemize}'].join('\n')
    },
  },
} satisfies Record<string, ListFormat>

export type ListFormatName = keyof typeof LIST_FORMATS

export function writeListDocument(
  groups: readonly ListGroup[],
  name: ListFormatName,
  options: LatexOptions = {},
): string {
  const { dialect, heading, fold, list }: ListFormat = LIST_FORMATS[name]
  const blocks = groups
    .filter(({ entries }) => entries.length)
    .flatMap((group) => [
      ...(group.heading === undefined ? [] : [heading(dialect.text(group.heading))]),
      list(
        group.entries.map(({ label = [], text, folds = [] }) => ({
          label: write(label, dialect),
          text: write(text, dialect),
          folds: folds.map(fold).join(''),
        })),
        options,
      ),
    ])
  return blocks.length ? `${blocks.join('\n\n')}\n` : ''
}
