/** Runs one piece of work at a time. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve()

  add<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work)
    // A failure reaches the caller, and must not stop the tasks that wait.
    this.last = result.catch(() => {})
    return result
  }
}
