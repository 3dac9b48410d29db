import type { Destination, Filler } from './fill'
import type { ParsedHtml } from './html/placeholders'
import { revise } from './html/revise'
import type { AntoraFile, Holder } from './types'

/** HTML whose placeholders are filled, and can be filled anew when a late page changes a list or a number. */
export class Filling {
  private readonly template: string | Buffer
  private filled: string | Buffer

  private constructor(
    readonly file: AntoraFile,
    private readonly holder: Holder<string | Buffer>,
    private readonly destination?: Destination,
  ) {
    this.template = holder.read()
    this.filled = this.template
  }

  static ofContents(file: AntoraFile): Filling {
    const write = (html: string): void => {
      file.contents = Buffer.from(html)
    }
    // Markup would break a file of another kind, such as an index in JSON.
    const isHtml = file.src?.family === 'page' || file.mediaType === 'text/html' || file.out?.path.endsWith('.html')
    return new Filling(file, { read: () => file.contents, write }, isHtml ? undefined : 'attribute')
  }

  static ofField(file: AntoraFile, field: Holder): Filling {
    return new Filling(file, field, 'title')
  }

  fill(filler: Filler, parsed?: ParsedHtml): this {
    this.holder.write(filler.fill(this.template.toString(), this.file, this.destination, parsed))
    this.filled = this.holder.read()
    return this
  }

  /** Returns false if that could not be reconciled with another extension's edits to the HTML. */
  fillAgain(filler: Filler): boolean {
    const [before, after] = [this.filled.toString(), filler.fill(this.template.toString(), this.file, this.destination)]
    if (before === after) return true
    const revised = revise(this.holder.read().toString(), before, after)
    if (revised === undefined) return false
    this.holder.write(revised)
    this.filled = after
    return true
  }
}
