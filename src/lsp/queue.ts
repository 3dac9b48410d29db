/** Runs one piece of work at a time. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve()

  add<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work)
    // The caller gets the failure. The next in line does not.
    this.last = result.catch(() => {})
    return result
  }
}
