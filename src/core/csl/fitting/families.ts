// What a style's manual asks for and its CSL cannot say. A family is told by the start of a style's name.
import type { Table } from '../../library/base/tables'

export interface Family {
  /** Its English words for biblatex's keys, and for a standard. */
  genres?: Table
  /** What describes a work follows its title in brackets, and so does a translation of that title. */
  describesInBrackets?: boolean
  /** An author is not named again as the publisher. */
  omitsAuthorAsPublisher?: boolean
  /** The words for biblatex's keys of patents all have capitals, as in "U.S. Patent". */
  capitalisesPatents?: boolean
  /** A standard goes by its body and number, as in "IEEE Std. 802.11". */
  namesStandardByBody?: boolean
  /** The type that it prints as its manual has any informal work: the title, where it is from, and the date. */
  informalType?: string
  /** Books, manuals and standards keep their capitals where other titles are in sentence case. */
  capitalisesBooks?: boolean
  /** The first citation of a body with a short name has both names. */
  explainsShortNames?: boolean
  /** The source of a reprint follows in parentheses, as one phrase. */
  hasSourceNotes?: boolean
}

const FAMILIES: readonly [names: RegExp, Family][] = [
  [
    /^apa\b/,
    {
      genres: { phdthesis: 'Doctoral dissertation' },
      capitalisesPatents: true,
      describesInBrackets: true,
      omitsAuthorAsPublisher: true,
      explainsShortNames: true,
      hasSourceNotes: true,
    },
  ],
  [/^(?:chicago|turabian)\b/, { genres: { phdthesis: 'PhD diss.' } }],
  [
    /^ieee\b/,
    {
      genres: { phdthesis: 'Ph.D. dissertation', techreport: 'Tech. Rep.', resreport: 'Res. Rep.', standard: 'Std.' },
      capitalisesPatents: true,
      namesStandardByBody: true,
      informalType: 'manuscript',
      capitalisesBooks: true,
    },
  ],
  [/^modern-language-association\b/, { genres: { phdthesis: 'PhD dissertation' }, omitsAuthorAsPublisher: true }],
]

export function familyOf(styleName: string): Family {
  const name = styleName.replace(/^.*[\\/]/, '').toLowerCase()
  return FAMILIES.find(([names]) => names.test(name))?.[1] ?? {}
}
