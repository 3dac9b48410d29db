/** Thrown under `bibtex-throw`. Hosts print an error's stack, and this one's would only hide the cause. */
export class RequestedFailure extends Error {
  constructor(message: string) {
    super(message)
    Object.defineProperty(this, 'stack', { get: () => this.message, set: () => {} })
  }
}
