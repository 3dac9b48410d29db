// What `details` puts under an entry, in each format. One that cannot fold prints it open.
import { type Fold, isSource } from '../model/list'
import { plainText } from '../model/rich-text'
import { withPiecesApart } from './asciidoc'
import { type Dialect, write } from './write'

export function htmlFold(fold: Fold, dialect: Dialect): string {
  const text = write(fold.text, dialect)
  const body = isSource(fold) ? `<pre class="bibtex-source">${text}</pre>` : `<p class="bibtex-field">${text}</p>`
  return `<details class="bibtex-details"><summary>${dialect.text(fold.label)}</summary>${body}</details>`
}

/** For the inside of a `bibliomixed`, where only an abstract can hold a block. */
export function docbookFold(fold: Fold, dialect: Dialect): string {
  const text = write(fold.text, dialect)
  const body = isSource(fold) ? `<programlisting language="bibtex">${text}</programlisting>` : text
  return `<abstract role="bibtex-details"><title>${dialect.text(fold.label)}</title><para>${body}</para></abstract>`
}

/** Running text, as one line after its label or as the lines of the BibTeX. */
export function openFold(fold: Fold, dialect: Dialect): string[] {
  if (!isSource(fold)) return [write([{ kind: 'emphasis', children: [`${fold.label}:`] }, ' ', ...fold.text], dialect)]
  return plainText(fold.text)
    .split(/\n+/)
    .map((line) => dialect.format('code', dialect.text(line.replace(/^ {2}/, '\u00a0\u00a0'))))
}

/** Longer than the delimiter of any usual block around the list. */
const DELIMITER = '='.repeat(9)

/** The lines that attach it to an item of a list. */
export function asciidocFold(fold: Fold, dialect: Dialect): string[] {
  const body = isSource(fold)
    ? ['[.bibtex-source]', '....', ...plainText(fold.text).split('\n'), '....']
    : ['[.bibtex-field]', `{empty}${withPiecesApart(write(fold.text, dialect))}`]
  return ['+', `.{empty}${dialect.text(fold.label)}`, '[.bibtex-details%collapsible]', DELIMITER, ...body, DELIMITER]
}
