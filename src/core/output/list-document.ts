// A whole list as a piece of a document in another language.
import type { Rich } from '../model/rich-text'
import { asciidoc, withPiecesApart } from './asciidoc'
import { LINK_FALLBACK, latex } from './latex'
import { markdown } from './markdown'
import { plain } from './text'
import { type Dialect, write } from './write'
import { html } from './xml'

export interface ListGroup {
  heading?: string
  entries: { label?: Rich; text: Rich }[]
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
  list(items: { label: string; text: string }[], options: LatexOptions): string
}

const line = ({ label, text }: { label: string; text: string }): string => (label ? `${label} ${text}` : text)
const bracketed = (options: string | undefined): string => (options ? `[${options.replace(/^\[(.*)\]$/, '$1')}]` : '')

export const LIST_FORMATS = {
  text: {
    extension: 'txt',
    dialect: plain,
    heading: (text) => text,
    list: (items) => items.map(line).join('\n'),
  },
  markdown: {
    extension: 'md',
    dialect: markdown,
    heading: (text) => `## ${text}`,
    list: (items) => items.map((item) => `- ${line(item)}`).join('\n'),
  },
  asciidoc: {
    extension: 'adoc',
    dialect: asciidoc,
    heading: (text) => `[discrete]\n== ${text}`,
    list: (items) => ['[bibliography]', ...items.map((item) => `* ${withPiecesApart(line(item))}`)].join('\n'),
  },
  html: {
    extension: 'html',
    dialect: html,
    heading: (text) => `<h2>${text}</h2>`,
    list: (items) =>
      ['<ul class="bibliography">', ...items.map((item) => `<li>${line(item)}</li>`), '</ul>'].join('\n'),
  },
  latex: {
    extension: 'tex',
    dialect: latex,
    heading: (text) => `\\subsection*{${text}}`,
    list(items, options) {
      const lines = items.map(
        ({ label, text }) => `  \\item${label ? `[{${label}}]` : bracketed(options.item)} ${text}`,
      )
      const preamble = items.some(({ text }) => text.includes('\\href{')) ? [LINK_FALLBACK] : []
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
  const { dialect, heading, list }: ListFormat = LIST_FORMATS[name]
  const blocks = groups
    .filter(({ entries }) => entries.length)
    .flatMap((group) => [
      ...(group.heading === undefined ? [] : [heading(dialect.text(group.heading))]),
      list(
        group.entries.map(({ label = [], text }) => ({ label: write(label, dialect), text: write(text, dialect) })),
        options,
      ),
    ])
  return blocks.length ? `${blocks.join('\n\n')}\n` : ''
}
