import type { HostDocument } from '../asciidoctor/host'
import { rememberAttributes } from '../asciidoctor/host/antora'
import type { FoundCitation } from '../asciidoctor/read/scan'
import { mayHoldMacro } from '../core/syntax/macros'
import type { Draft, HandWrittenList } from './draft'
import type { Owners } from './fill'
import { type Occurrence, placeholder } from './html/placeholders'
import { idsIn } from './html/reading'
import { type Field, titlesOf, titleText, withMacrosAs, withoutMacros } from './metadata'
import { addressBetween } from './navigation'
import { type AntoraFile, type ContentCatalog, type Metadata, resourceIdOf } from './types'

/** A converted file with the placeholders in it. */
export interface ConvertedFile {
  file: AntoraFile
  occurrences: readonly Occurrence[]
}

/** An extension can add a file to the site that has no source. */
const isInComponent = ({ src }: Partial<AntoraFile>): boolean => src?.component !== undefined

/** Every load of a file with macros, and which of those loads are part of the site. */
export class Drafts implements Owners {
  private readonly all: Draft[] = []
  /** By resource id, the document that was loaded last. It has no draft if all its macros are escaped. */
  private readonly lastLoads = new Map<string, { document: HostDocument; draft?: Draft }>()
  /** By resource id, the pages that have a list of the author's own and no macro. */
  readonly handWritten = new Map<string, HandWrittenList>()
  private readonly accepted = new Map<string, Draft[]>()
  private readonly standIns = new Map<Draft, Draft>()
  /** The titles and short names that cite, with the resource ids of their pages. */
  private readonly titles: { id: string; field: Field; text: string; words: string }[] = []
  /** Converts the title of such a page's document. */
  private readonly titleOf = new WeakMap<HostDocument, () => string | undefined>()

  get isEmpty(): boolean {
    return this.lastLoads.size === 0 && this.titles.length === 0
  }

  private noteLoad(id: string, document: HostDocument, draft?: Draft): void {
    this.lastLoads.set(id, { document, draft })
    if (!this.titles.some((title) => title.id === id)) return
    // The title is converted after the text, which may change the header's attributes.
    const withHeaderAttributes = rememberAttributes(document)
    this.titleOf.set(document, () => withHeaderAttributes(() => document.getDocumentTitle()))
  }

  addFinished({ resourceId, componentVersion, scan: { document, handWritten } }: Draft): void {
    this.noteLoad(resourceId, document)
    if (handWritten.length) this.handWritten.set(resourceId, { componentVersion, entries: handWritten })
  }

  /** Returns the draft's number. */
  add(draft: Draft): number {
    this.noteLoad(draft.resourceId, draft.scan.document, draft)
    return this.all.push(draft) - 1
  }

  /** A link to a page shows its title, and may be converted before that page is. */
  holdTitles(catalog: ContentCatalog): void {
    for (const { asciidoc, src } of catalog.getPages((page) => page.asciidoc)) {
      for (const field of titlesOf(asciidoc as Metadata)) {
        const text = field.read()
        const words = mayHoldMacro(text) ? withoutMacros(text) : text
        if (words === text) continue
        const owner = this.titles.push({ id: resourceIdOf(src), field, text, words }) - 1
        field.write(placeholder({ kind: 'title', owner, index: 0, words }))
      }
    }
  }

  /** Runs an action while titles lack their citations, so that a heading which refers to one gets the site's id. */
  withBareTitles<Result>(action: () => Result): Result {
    const filled = this.titles.map(({ field }) => [field, field.read()] as const)
    for (const { field, words } of this.titles) field.write(words)
    try {
      return action()
    } finally {
      for (const [field, title] of filled) field.write(title)
    }
  }

  draft(owner: number): Draft | undefined {
    return this.standIns.get(this.all[owner] as Draft)
  }

  title(owner: number): string | undefined {
    const { id = '', field, text = '' } = this.titles[owner] ?? {}
    if (field?.attribute) return this.withPlaceholders(id, field.attribute, text)
    const [draft] = this.acceptedFor(id)
    const last = this.lastLoads.get(id)
    if (draft) return draft.withLogger(() => this.titleOf.get(draft.scan.document)?.())
    return last && !last.draft ? this.titleOf.get(last.document)?.() : undefined
  }

  /** Puts placeholders for the macros in `text`, which Antora has made of one of a page's attributes. */
  withPlaceholders(resourceId: string, attribute: string, text: string): string {
    const [draft] = this.acceptedFor(resourceId)
    const indexes = draft?.citations.flatMap((found, index) => (found.documentAttribute === attribute ? index : []))
    return withMacrosAs(text, ({ name, pretext }, rank) => {
      const index = indexes?.[rank]
      if (index === undefined || name === 'nocite') return undefined
      return placeholder({ kind: 'citation', owner: this.all.indexOf(draft as Draft), index, words: pretext })
    })
  }

  acceptedFor(resourceId: string): readonly Draft[] {
    return this.accepted.get(resourceId) ?? []
  }

  /** An earlier load of the draft's file that is part of the site and prints alike. */
  twinOf(draft: Draft): Draft | undefined {
    return this.acceptedFor(draft.resourceId).find((other) => other.isLike(draft))
  }

  /** Makes a draft part of the site, as text of `file`. */
  accept(draft: Draft, file: AntoraFile): void {
    draft.file = file
    draft.title = titleText(file)
    draft.addressOf = (other) => addressBetween(file, (other as Draft).file)
    this.standIns.set(draft, draft)
    this.accepted.set(draft.resourceId, [...this.acceptedFor(draft.resourceId), draft])
  }

  private acceptPrinted(draft: Draft, { file, occurrences }: ConvertedFile): void {
    const own = occurrences.filter(({ kind, owner }) => kind !== 'title' && this.all[owner] === draft)
    const standsInText = new Map<FoundCitation | undefined, boolean>()
    for (const { kind, index, enclosure } of own) {
      const citation = draft.citations[index]
      if (kind === 'citation') standsInText.set(citation, standsInText.get(citation) || enclosure === 'text')
    }
    for (const [citation, isInText] of standsInText) if (citation && !isInText) citation.mayBeNote = false
    const lists = draft.lists.filter((_, at) => own.some(({ kind, index }) => kind === 'list' && index === at))
    draft.keepPrinted((citation) => standsInText.has(citation), lists)
    const { contents } = file
    let ids: Set<string> | undefined
    draft.hasId = (id) => {
      ids ??= idsIn(contents.toString())
      return ids.has(id) || lists.some(({ node }) => node.getId() === id)
    }
    this.accept(draft, isInComponent(file) ? file : draft.file)
  }

  /** Accepts the drafts whose text is in these files, unless `twinOf` finds their like. Returns the new ones. */
  acceptFrom(converted: readonly ConvertedFile[]): Draft[] {
    const added: Draft[] = []
    const consider = (draft: Draft, where: ConvertedFile): void => {
      if (this.standIns.has(draft)) return
      const twin = this.twinOf(draft)
      if (twin) this.standIns.set(draft, twin)
      else {
        this.acceptPrinted(draft, where)
        added.push(draft)
      }
    }
    const draftsIn = ({ occurrences }: ConvertedFile): Draft[] =>
      occurrences.flatMap(({ kind, owner }) => (kind === 'title' ? [] : (this.all[owner] ?? [])))
    for (const where of converted.filter(({ file }) => isInComponent(file))) {
      const id = resourceIdOf(where.file.src)
      for (const draft of draftsIn(where)) if (draft.resourceId === id) consider(draft, where)
      // A page that cites only in its title, or only with `nocite`, has no placeholder.
      const last = this.lastLoads.get(id)?.draft
      if (last && !this.accepted.has(id)) consider(last, where)
    }
    // The remaining drafts are of other files, whose text an extension has copied into these.
    for (const where of converted) for (const draft of draftsIn(where)) consider(draft, where)
    return added
  }

  awaitsAcceptance(file: AntoraFile): boolean {
    const id = resourceIdOf(file.src)
    return this.lastLoads.get(id)?.draft !== undefined && !this.accepted.has(id)
  }
}
