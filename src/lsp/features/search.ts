// Finds things by the beginnings of their words, in any order, whatever the case and the accents.

/** Letters that have no decomposition, with what people type for them. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  æ: 'ae',
  œ: 'oe',
  ı: 'i',
}

function folded(text: string): string {
  const lower = text.toLowerCase()
  if (!/[^ -~]/.test(lower)) return lower
  return lower
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[ßøłđðþæœı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
}

const wordsIn = (text: string): string[] => folded(text).match(/[\p{L}\p{N}]+/gu) ?? []

export interface Searchable {
  /** What is inserted, such as a key. */
  name: string
  /** Words that identify it, such as its authors and year. */
  main: string
  other?: string
}

/** Each text is folded, and has a space before each word. */
interface Row<Item> {
  item: Item
  name: string
  main: string
  all: string
}

export class SearchIndex<Item extends Searchable> {
  private readonly rows: Row<Item>[]

  constructor(items: readonly Item[]) {
    this.rows = items.map((item) => {
      const main = ` ${wordsIn(`${item.name} ${item.main}`).join(' ')}`
      return { item, name: folded(item.name), main, all: `${main} ${wordsIn(item.other ?? '').join(' ')}` }
    })
  }

  /** The best matches: by name, then by the main words, then by any words. Failing those, by parts of words. */
  find(query: string, most: number): Item[] {
    const whole = folded(query.trim())
    const words = wordsIn(query)
    const starts = words.map((word) => ` ${word}`)
    const ranks: Item[][] = [[], [], [], [], []]
    const rankOf = ({ name, main, all }: Row<Item>): number => {
      if (name.startsWith(whole)) return name === whole ? 0 : 1
      if (!words.length || !words.every((word) => all.includes(word))) return -1
      if (starts.every((start) => main.includes(start))) return 2
      return starts.every((start) => all.includes(start)) ? 3 : 4
    }
    for (const row of this.rows) {
      const items = ranks[rankOf(row)]
      if (items && items.length < most) items.push(row.item)
    }
    const byParts = ranks.pop() ?? []
    return ranks.some(({ length }) => length) ? ranks.flat().slice(0, most) : byParts
  }
}
