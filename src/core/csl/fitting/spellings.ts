// citeproc tells works apart, groups and sorts them by their text. Two spellings that read the same have to be one.
import type { CslItem, CslName } from '../../model/entry'

/** Kinds of space, hyphen and apostrophe other than the plain ones, and characters that cannot be seen. */
const UNUSUAL = /[^\S ]|[‐‑’\p{Cf}]/gu
const PLAIN: Record<string, string> = { '‐': '-', '‑': '-', '’': "'" }

const asRead = (text: string): string => text.replace(UNUSUAL, (found) => PLAIN[found] ?? (found.trim() ? '' : ' '))

const NAME_PARTS = ['family', 'given', 'literal'] as const

/** Gives names and titles that read the same the spelling that comes first. */
export function withOneSpelling(items: readonly CslItem[]): CslItem[] {
  const spellings = new Map<string, string>()
  const respelt = <Holder extends object>(holder: Holder, members: readonly (keyof Holder)[]): Holder => {
    let result = holder
    for (const member of members) {
      const text = holder[member]
      if (typeof text !== 'string') continue
      const key = asRead(text)
      const first = spellings.get(key)
      if (first === undefined) spellings.set(key, text)
      else if (first !== text) result = { ...result, [member]: first }
    }
    return result
  }
  return items.map((original) => {
    const item = { ...respelt(original, ['title', 'title-short']) }
    for (const variable in item) {
      const names = item[variable]
      if (Array.isArray(names)) item[variable] = names.map((name: CslName) => respelt(name, NAME_PARTS))
    }
    return item
  })
}
