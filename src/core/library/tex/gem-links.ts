// The Ruby gem let AsciiDoc through, so libraries made for it hold links such as `https://…[__Name__^]`.

/** Brackets that belong to a query (`?id[0]=1`), or that hold a remark, are no link text. */
const LINK_TEXT = String.raw`\[(?!\d+\]|(?:[Oo]nline|[Aa]ccessed)\b)([^[\]]{0,2000})\](?![=[])`
const LINK_TEXT_HERE = new RegExp(LINK_TEXT, 'y')
const LINK = new RegExp(String.raw`(?<!\\(?:url|href) ?\{)https?://[^\s[\]]{1,2000}${LINK_TEXT}`)
const ADDRESS_OR_ITALICS = /(?:\blink:)?(https?:\/\/[^\s[\]]+)|__(?=\S)((?:[^_[\]]|_(?!_)){1,2000})__/g

/** In a field that holds such a link, doubled underscores are italics. */
export function withGemItalics(tex: string): string {
  if (!tex.includes('[') || !LINK.test(tex)) return tex
  const aroundLinks = tex.replace(
    /(?<!\S)__((?:link:)?https?:\/\/[^\s[\]]{1,2000}\[[^[\]_]{0,2000}\])__/g,
    '\\emph{$1}',
  )
  return aroundLinks.replace(ADDRESS_OR_ITALICS, (_, address?: string, text?: string) => address ?? `\\emph{${text}}`)
}

/** The link text that starts at `at`, without the caret and the attributes that say how the link opens. */
export function gemLinkText(tex: string, at: number): { label: string; end: number } | undefined {
  LINK_TEXT_HERE.lastIndex = at
  const text = LINK_TEXT_HERE.exec(tex)?.[1]
  if (text === undefined) return undefined
  const label = text
    .replace(/(?:^|,) ?(?:window|role|opts|title|id)=.*$/, '')
    .replace(/^"(.*)"$/, '$1')
    .replace(/\\?\^(?:\{\})?$/, '')
  return { label, end: LINK_TEXT_HERE.lastIndex }
}
