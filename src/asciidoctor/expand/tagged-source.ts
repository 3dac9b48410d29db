// Asciidoctor's tree does not say where in the source a text stood. So a scratch copy of the source gets a numbered tag
// in each macro and before each attribute reference, and the tags that turn up in the tree lead back to the source.
// No tag changes how the copy is read: that of a macro is white space, and that of a reference expands to nothing.
import { BLANK_DIGITS, BLANK_EDGE } from '../../core/model/markers'
import { findOldCitations } from '../../core/syntax/asciidoc-bib'
import { MACRO_START } from '../../core/syntax/macro-spans'
import { type Edit, withEdits } from '../../core/syntax/placing'

const MACRO_TAG = `${BLANK_EDGE}[${BLANK_DIGITS}]+${BLANK_EDGE}`
const REFERENCE_TAG = String.raw`\{EMPTY\}(?:\{[eE][mM][pP][tT][yY]\}){4}`
export const ATTRIBUTE_REFERENCE = String.raw`\{[\p{L}\p{N}_][\p{L}\p{N}_-]*\}`

const MACRO_OPENING = new RegExp(String.raw`${MACRO_START}[^[\]]{0,200}\[\s*(?=[^\s\]])|bibliography::[^[\n]*\[`, 'g')
const BEFORE_REFERENCE = new RegExp(String.raw`(?<!\\)(?=${ATTRIBUTE_REFERENCE})`, 'gu')
export const TAG = new RegExp(`${MACRO_TAG}|${REFERENCE_TAG}`, 'g')

const macroTag = (number: number): string =>
  BLANK_EDGE + [...`${number}`].map((digit) => BLANK_DIGITS[Number(digit)]).join('') + BLANK_EDGE

/** An attribute's name may be written in any letter case, so the cases of the letters can be the number's bits. */
function referenceTag(number: number): string {
  let bit = 0
  const inCase = (letter: string): string => ((number >> bit++) & 1 ? letter.toUpperCase() : letter)
  return `{EMPTY}${'{empty}'.repeat(4).replace(/\w/g, inCase)}`
}

/** What is left of a reference's tag in an id that is made of a title with a passthrough. */
const TAG_IN_ID = 'empty'.repeat(5)

export const withoutTags = (text: string): string => text.replace(TAG, '').replaceAll(TAG_IN_ID, '')

export const edited = (text: string, edits: readonly Edit[]): string =>
  withEdits(edits, 0, text.length, (start, end) => text.slice(start, end))

/** Whether the line at `index` underlines a title, for which the two have to be about as long. */
function isUnderline(lines: readonly string[], index: number): boolean {
  const [above = '', title = '', line = ''] = [lines[index - 2], lines[index - 1], lines[index]]
  const startsBlock = /^(?:$|\[.*\]$|\/\/|:)/.test(above) && !/^(?:\.[^.]|\[.*\]$|\/\/)/.test(title)
  return /^([=~^+-])\1{2,}$/.test(line) && Math.abs(title.length - line.length) < 2 && startsBlock
}

/** By the level of the title. */
const UNDERLINES = '=-~^+'

/** An underlined title whose length has changed is none any more, so it is written on one line. */
function withOneLineTitles(original: readonly string[], copy: string[]): string[] {
  return copy.map((line, index) => {
    const isChangedTitle = (at: number): boolean => copy[at] !== original[at] && isUnderline(original, at + 1)
    if (isChangedTitle(index - 1)) return '//'
    const level = isChangedTitle(index) ? UNDERLINES.indexOf(copy[index + 1]?.charAt(0) ?? '') : -1
    return level < 0 ? line : `${'='.repeat(level + 1)} ${line}`
  })
}

/** A document whose includes are merged already. */
export class TaggedSource {
  /** The scratch copy, to be loaded and scanned. It has the same lines, so that messages can be traced back. */
  readonly text: string
  /** Citations in the syntax of asciidoc-bib stand in the copy as macros. This has them as typed, by their tags. */
  private readonly oldCitations = new Map<string, { macro: string; typed: string }>()
  private count = 0

  constructor(lines: readonly string[], { readsOldSyntax = false } = {}) {
    const tagged = lines
      .join('\n')
      .replace(MACRO_OPENING, (opening) => opening + macroTag(this.count++))
      .replace(BEFORE_REFERENCE, () => referenceTag(this.count++))
    const copy = readsOldSyntax ? this.withOldCitations(tagged) : tagged
    this.text = withOneLineTitles(lines, copy.split('\n')).join('\n')
  }

  private withOldCitations(text: string): string {
    const edits = findOldCitations(text)
      .filter(({ start }) => text[start - 1] !== '\\')
      .map(({ start, end, name, body }) => {
        const [tag, typed] = [macroTag(this.count++), text.slice(start, end)]
        const macro = `${name}:[${tag}${body}${'\n'.repeat(typed.split('\n').length - 1)}]`
        this.oldCitations.set(tag, { macro, typed })
        return { start, end, text: macro }
      })
    return edited(text, edits)
  }

  /** Whether a macro of the copy was written in the old syntax. */
  isOld(macro: string): boolean {
    return this.oldCitations.has(macro.match(TAG)?.[0] ?? '')
  }

  /** A changed copy, in which all that is left of the source is as it was typed. */
  restored(copy: string): string {
    const left = (copy.match(TAG) ?? []).flatMap((tag) => this.oldCitations.get(tag) ?? [])
    return withoutTags(left.reduce((text, { macro, typed }) => text.replace(macro, () => typed), copy))
  }
}
