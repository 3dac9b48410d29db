// How Asciidoctor pairs the signs of bold, italic, monospaced and highlighted text.

/** Whether the sign at `at`, which may be the first of two, ends a formatted stretch of the text. */
export function closesFormatting(text: string, at: number): boolean {
  const sign = `[${text.charAt(at)}]`
  const doubled = new RegExp(String.raw`${sign}{2}([\s\S]+?)${sign}{2}`, 'g')
  const endsAt = (pair: RegExp, within: string, end: number): boolean =>
    [...within.matchAll(pair)].some((match) => match.index + match[0].length === end)
  if (text[at] === text[at + 1]) return endsAt(doubled, text, at + 2)
  const single = String.raw`(?<![\p{L}\p{N};:}\\"'])${sign}\S(?:[\s\S]*?\S)??${sign}(?![\p{L}\p{N}"'])`
  // Doubled signs have become tags by the time that single ones are paired.
  return endsAt(new RegExp(single, 'gu'), text.replace(doubled, '<>$1<>'), at + 1)
}
