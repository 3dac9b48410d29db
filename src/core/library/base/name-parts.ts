import type { CslName } from '../../model/entry'
import { seal } from '../../model/markers'

/** After a given name, II, III and IV count generations. */
const INITIALS = /(?<!\S)(?!(?<= )I(?:II?|V)$)\p{Lu}{2,3}(?!\S)/gu

/** citeproc would take a bar for the border between an organisation and its department. */
export function withInertBars(markup: string): string {
  return markup.replaceAll('|', seal)
}

/** Google Scholar and Web of Science run initials together, as in `Ash, AB`, and a style would keep only the first. */
export function withInitialsApart(name: CslName): CslName {
  if (!name.given || !/\p{Lu}{2}/u.test(name.given) || !/\p{Ll}/u.test(name.family ?? '')) return name
  return { ...name, given: name.given.replace(INITIALS, (run) => `${[...run].join('. ')}.`) }
}

const ORGANISATION =
  /^The | (?:and|&|for|of|the) |\b(?:Agency|Association|Cent(?:er|re)|Collaboration|Commission|Committee|Consortium|Council|Foundation|Group|Inc|Institute|Investigators|Lab|Laboratory|Ltd|Network|Office|Organi[sz]ation|Project|Research|Society|Team|Times|University)\b/

/** A guess, for where nothing else tells "World Health Organization" from "Mary Jane Ash". */
export const namesOrganisation = (name: string): boolean => ORGANISATION.test(name)
