// A three-way merge: applies a change of ours to HTML that another extension, or the UI, has edited since we wrote it.

/** How much unchanged text around a change has to match. */
const CONTEXT = 40

function commonLength(isSameAt: (offset: number) => boolean, most: number): number {
  let length = 0
  while (length < most && isSameAt(length)) length++
  return length
}

/** The text on the two sides of `part`, if it is there exactly once. */
function around(text: string, part: string): [string, string] | undefined {
  const at = text.indexOf(part)
  return at >= 0 && at === text.lastIndexOf(part) ? [text.slice(0, at), text.slice(at + part.length)] : undefined
}

/** Revises the two sides of a line that all three texts have once. */
function reviseInHalves(current: string, before: string, after: string): string | undefined {
  const lines = before.split('\n').filter(Boolean)
  const middle = lines.length >> 1
  for (const line of [...lines.slice(middle), ...lines.slice(0, middle).reverse()]) {
    const [now, old, fresh] = [current, before, after].map((text) => around(text, line))
    if (!now || !old || !fresh) continue
    const [head, tail] = [revise(now[0], old[0], fresh[0]), revise(now[1], old[1], fresh[1])]
    return head === undefined || tail === undefined ? undefined : head + line + tail
  }
  return undefined
}

/** Makes the change from `before` to `after` in `current`. It gives nothing where both changed the same stretch. */
export function revise(current: string, before: string, after: string): string | undefined {
  if (current === before) return after
  if (before === after) return current
  const shorter = Math.min(before.length, after.length)
  const head = commonLength((offset) => before[offset] === after[offset], shorter)
  const tail = commonLength((offset) => before.at(-1 - offset) === after.at(-1 - offset), shorter - head)
  const changed = (text: string): string =>
    text.slice(Math.max(0, head - CONTEXT), text.length - Math.max(0, tail - CONTEXT))
  return around(current, changed(before))?.join(changed(after)) ?? reviseInHalves(current, before, after)
}
