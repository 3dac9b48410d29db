// The `lines`, `tag` and `tags` attributes of an include. Asciidoctor applies them only to files that it reads itself.

/** Gives an attribute of the directive. */
export type IncludeAttributes = (name: string) => string | undefined

const TAG_DIRECTIVE = /\b(tag|end)::(\S+?)\[\](?=$|\s)/

const itemsOf = (list: string): string[] => list.split(list.includes(',') ? ',' : ';').filter(Boolean)

function byNumber(list: string): (line: string, index: number) => boolean {
  const ranges = itemsOf(list).map((item) => {
    const [from = '', to = from] = item.split('..')
    return [Number(from), to === '' || Number(to) < 0 ? Number.POSITIVE_INFINITY : Number(to)] as const
  })
  return (_, index) => ranges.some(([from, to]) => index + 1 >= from && index + 1 <= to)
}

/** Whether lines outside all tags are taken, and whether those of a tag that is not named are. `*` and `**` decide. */
function defaultsOf(wanted: ReadonlyMap<string, boolean>): { untagged: boolean; unnamed?: boolean } {
  const [allLines, allTags] = [wanted.get('**'), wanted.get('*')]
  const named = [...wanted].flatMap(([tag, isWanted]) => (tag === '*' || tag === '**' ? [] : [isWanted]))
  if (allLines !== undefined)
    return { untagged: allLines, unnamed: allTags ?? (!allLines && named[0] === false ? true : undefined) }
  if (allTags !== undefined) return { untagged: [...wanted.keys()][0] === '*' && !allTags, unnamed: allTags }
  return { untagged: !named.includes(true) }
}

/** The result must be called for each line in turn. */
function byTag(items: readonly string[]): (line: string) => boolean {
  const wanted = new Map(items.map((item) => [item.replace(/^!/, ''), !item.startsWith('!')]))
  const { untagged, unnamed } = defaultsOf(wanted)
  const open: { tag: string; isTaken: boolean }[] = []
  return (line) => {
    const [, kind, tag] = TAG_DIRECTIVE.exec(line) ?? []
    const around = open.at(-1)
    if (tag === undefined) return around?.isTaken ?? untagged
    const isTaken = wanted.get(tag) ?? (unnamed === undefined ? undefined : unnamed && around?.isTaken !== false)
    const index = open.findLastIndex((other) => other.tag === tag)
    if (kind === 'tag' && isTaken !== undefined) open.push({ tag, isTaken })
    else if (kind === 'end' && index >= 0) open.splice(index, 1)
    return false
  }
}

/** Tells of each line in turn whether it is included. There is none for an include of the whole file. */
export function lineFilter(attribute: IncludeAttributes): ((line: string, index: number) => boolean) | undefined {
  const [lines, tag] = [attribute('lines'), attribute('tag')]
  const tags = (tag === undefined ? itemsOf(attribute('tags') ?? '') : [tag]).filter((item) => !/^!?$/.test(item))
  if (lines) return byNumber(lines)
  return tags.length ? byTag(tags) : undefined
}

/** The text with a comment in the place of each line that is left out, so that the others keep their numbers. */
export function selectedLines(text: string, attribute: IncludeAttributes): string {
  const takes = lineFilter(attribute)
  if (!takes) return text
  return text
    .split(/\r?\n/)
    .map((line, index) => (takes(line, index) ? line : '//'))
    .join('\n')
}
