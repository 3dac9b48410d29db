/** How much unchanged text around a change has to match. */
const CONTEXT = 40

function commonLength(isSameAt: (offset: number) => boolean, most: number): number {
  let length = 0
  while (length < most && isSameAt(length)) length++
  return length
}

/**
 * Makes the change from `before` to `after` in `current`, which another extension or the UI has made from `before`.
 * It gives nothing if the changed part cannot be found there exactly once.
 */
export function revise(current: string, before: string, after: string): string | undefined {
  if (current === before) return after
  const shorter = Math.min(before.length, after.length)
  const head = commonLength((offset) => before[offset] === after[offset], shorter)
  const tail = commonLength((offset) => before.at(-1 - offset) === after.at(-1 - offset), shorter - head)
  const changed = (text: string): string =>
    text.slice(Math.max(0, head - CONTEXT), text.length - Math.max(0, tail - CONTEXT))
  const [start, ...ends] = current.split(changed(before))
  return ends.length === 1 ? `${start}${changed(after)}${ends[0]}` : undefined
}
