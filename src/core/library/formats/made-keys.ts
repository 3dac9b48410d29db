/** Keys for a file's entries that have none: Ash2001, and for the next of that name and year Ash2001b. */
export class MadeKeys {
  private readonly taken = new Map<string, number>()

  next(name = 'entry', date = ''): string {
    const key = `${name.split(',')[0]?.replace(/[^\p{L}\p{N}]/gu, '')}${/\d{4}/.exec(date)?.[0] ?? ''}`
    const count = this.taken.get(key) ?? 0
    this.taken.set(key, count + 1)
    return key + (count === 0 ? '' : count < 26 ? String.fromCharCode(97 + count) : `-${count + 1}`)
  }
}
