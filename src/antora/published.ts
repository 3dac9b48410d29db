import { type AntoraFile, resourceIdOf } from './types'

/** Which pages reach the reader. An extension unpublishes one by deleting its `out`, or by taking it from the catalogue. */
export class Published {
  private now = new Set<string>()
  private readonly ever = new Set<string>()

  /** `pages` are those of the catalogue that have an `out`. */
  refresh(pages: readonly AntoraFile[]): void {
    this.now = new Set(pages.map(({ src }) => resourceIdOf(src)))
    for (const id of this.now) this.ever.add(id)
  }

  wasWithdrawn({ src }: AntoraFile): boolean {
    const id = resourceIdOf(src)
    return this.ever.has(id) && !this.now.has(id)
  }

  /** An extension can publish a page that was never in the catalogue. */
  has(file: AntoraFile): boolean {
    return file.out !== undefined && !this.wasWithdrawn(file)
  }
}
