const LETTERS: Readonly<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  Ø: 'O',
  Ł: 'L',
  Đ: 'D',
  Æ: 'AE',
  Œ: 'OE',
  '’': "'",
  '–': '-',
}

let collator: Intl.Collator | undefined

/** Text without accents, and without case unless that matters. */
export function fold(text: string, caseSensitive = false): string {
  const bare = text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[^ -~]/g, (letter) => LETTERS[letter] ?? letter)
    .replace(/\s+/g, ' ')
    .trim()
  return caseSensitive ? bare : bare.toLowerCase()
}

export function compareText(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' })
  return a === b ? 0 : collator.compare(a, b)
}

export function commaList(text: string | undefined): string[] {
  return text?.split(/[,;]/).flatMap((item) => item.trim() || []) ?? []
}
