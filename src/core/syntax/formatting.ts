// How Asciidoctor pairs the marks of bold, italic, monospaced and highlighted text.

/** Whether the mark at `at`, which may be the first of two, ends a formatted stretch of the text. */
export function closesFormatting(text: string, at: number): boolean {
  const mark = `[${text.charAt(at)}]`
  const doubled = new RegExp(String.raw`${mark}{2}([\s\S]+?)${mark}{2}`, 'g')
  const endsAt = (pair: RegExp, within: string, end: number): boolean =>
    [...within.matchAll(pair)].some((match) => match.index + match[0].length === end)
  if (text[at] === text[at + 1]) return endsAt(doubled, text, at + 2)
  const single = String.raw`(?<![\p{L}\p{N};:}\\"'])${mark}\S(?:[\s\S]*?\S)??${mark}(?![\p{L}\p{N}"'])`
  // Doubled marks have become tags by the time that single ones are paired.
  return endsAt(new RegExp(single, 'gu'), text.replace(doubled, '<>$1<>'), at + 1)
}
