// What RIS and PubMed's format share: lines of a tag and a value, names as "Ash AB", and no citation keys.
import type { CslName } from '../../model/entry'
import { withInitialsApart } from '../base/name-parts'
import { isTooLong, scalar } from '../csl/values'

export class TaggedRecord {
  readonly lines: [tag: string, value: string][] = []

  constructor(readonly start: number) {}

  all(...tags: string[]): string[] {
    return this.lines.flatMap(([tag, value]) => (tags.includes(tag) && scalar(value)) || [])
  }

  /** The first value of the first of these tags that has one. */
  first(...tags: string[]): string | undefined {
    for (const wanted of tags) {
      const line = this.lines.find(([tag, value]) => tag === wanted && scalar(value))
      if (line) return scalar(line[1])
    }
    return undefined
  }

  /** The values that `all` passes over for their length, by their tags, so that they can be reported. */
  tooLong(): Record<string, string> {
    return Object.fromEntries(this.lines.filter(([, value]) => isTooLong(value)))
  }
}

interface Layout {
  /** Captures a line's tag and value. Any other line continues the value before it. */
  line: RegExp
  /** The tag that a record has once, at or near its start. */
  opener: string
  isEnd(line: string): boolean
}

export function readTagged(text: string, { line: pattern, opener, isEnd }: Layout): TaggedRecord[] {
  const records: TaggedRecord[] = []
  let record: TaggedRecord | undefined
  let [start, isOpened] = [0, false]
  for (const line of text.replaceAll('\u00a0', ' ').split('\n')) {
    const [, tag, value = ''] = pattern.exec(line) ?? []
    const last = record?.lines.at(-1)
    if (isEnd(line)) record = undefined
    else if (tag) {
      if (!record || (tag === opener && isOpened)) {
        record = new TaggedRecord(start)
        records.push(record)
        isOpened = false
      }
      isOpened ||= tag === opener
      record.lines.push([tag, value.trim()])
    } else if (last && line.trim()) last[1] += ` ${line.trim()}`
    start += line.length + 1
  }
  return records
}

const SUFFIX = String.raw`Jr\.?|Sr\.?|II|III|IV|2nd|3rd|\dth`
const WITHOUT_COMMA = new RegExp(
  String.raw`^((?:[\p{L}'’-]*\p{Ll}[\p{L}'’-]* ){1,4})((?:\p{Lu}\.?[ -]?){1,4}?)(?: (${SUFFIX}))?$`,
  'u',
)
const ENDS_IN_SUFFIX = new RegExp(`^(.+?),? (${SUFFIX})$`)
const LONGEST_NAME = 300
const ENDS_A_BODY = / (AG|SA|NV|BV|UK|USA|EU|LLC|PLC)$/

/** `Ash, Ada B`, `Ash, AB, Jr.`, `Ash AB`, or an organisation, which EndNote ends with a comma. */
export function readTaggedName(text: string, hasOnlyPeople = false): CslName {
  if (text.length > LONGEST_NAME) return { literal: text }
  if (/^et al\.?$/.test(text)) return { literal: 'others' }
  if (text.endsWith(',')) return { literal: text.slice(0, -1).replaceAll(',,', ',') }
  const [family = '', ...rest] = text.split(/, ?/)
  if (rest.length === 0) {
    const [, name, initials, suffix] = ((hasOnlyPeople || !ENDS_A_BODY.test(text)) && WITHOUT_COMMA.exec(text)) || []
    if (name && initials) return { family: name.trim(), given: initials.replace(/\p{Lu}(?=\p{Lu})/gu, '$& '), suffix }
    return text.includes(' ') ? { literal: text } : { family }
  }
  if (rest.length > 2) return { literal: text }
  const [, given = rest[0], suffix = rest[1]] = ENDS_IN_SUFFIX.exec(rest.join(', ')) ?? []
  return withInitialsApart({ family, given, suffix })
}
