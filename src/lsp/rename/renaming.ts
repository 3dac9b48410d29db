// Renames a key, or an alias in `ids`, in its library and wherever it means that entry. It does all of that or nothing.
import type { Position, Range, TextEdit } from 'vscode-languageserver'
import type { EntryRecord } from '../../core/library/base/record'
import type { Entry, Library } from '../../core/model/entry'
import { groupBy } from '../../core/model/group-by'
import type { JobSource } from '../../core/model/job'
import { unicodeEncodingOf } from '../../core/text/decode'
import type { WrittenKey } from '../library/key-spans'
import { type LibraryText, libraryText } from '../library/library-text'
import type { CitingContexts } from '../reading/citing-context'
import { allHoldings, firstShelfWith, Holdings, shelvesWith } from '../reading/holdings'
import type { Publications } from '../reading/publications'
import { mentionAt } from '../text/mentions'
import { documentOf, rangeOf } from '../text/positions'
import { mayBeLibrary } from '../workspace/editor-state'
import type { Workspace } from '../workspace/workspace'
import { foldedKey, type Occurrence, Occurrences, occurrencesInFields } from './occurrences'
import { refusal } from './refusal'

/** What needs no quotes or escapes in a citation, an id or any format of a library. */
const USABLE_KEY = /^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}]|[_:./+-](?=[\p{L}\p{N}]))*$/u

interface Target {
  /** Where the user has asked. */
  range: Range
  text: LibraryText
  record: EntryRecord
  /** The key or alias, as the entry spells it. */
  key: string
  written: WrittenKey[]
}

const placeOf = ({ source, range }: Occurrence): string => `${source.name}:${range.start.line + 1}`

function targetIn(text: LibraryText, record: EntryRecord, typed: string, range: Range): Target {
  const isOwn = foldedKey(typed) === foldedKey(record.key)
  const key = isOwn ? record.key : typed.normalize()
  const written = text.keysIn(record).filter((one) => one.key === key && one.field === (isOwn ? undefined : 'ids'))
  if (written.length) return { range, text, record, key, written }
  if (!isOwn) throw refusal(`"${typed}" only stands for the key "${record.key}"; rename that in ${text.source.name}`)
  const advice = text.format === 'ris' ? '; give the record an ID line first' : ''
  throw refusal(`"${key}" cannot be renamed, since ${text.source.name} does not hold it as a citation key${advice}`)
}

export class Renaming {
  constructor(
    private readonly workspace: Workspace,
    private readonly publications: Publications,
    private readonly contexts: CitingContexts,
    private readonly warn: (message: string) => void,
  ) {}

  private targetOf(typed: string, entry: Entry | undefined, range: Range): Target {
    const source = entry && this.workspace.read(this.workspace.pathOf(entry.file))
    const text = source && libraryText(source)
    const record = entry && text?.recordOf(entry)
    if (!text || !record) throw refusal(`"${typed}" cannot be renamed, since the library has no such entry`)
    return targetIn(text, record, typed, range)
  }

  private async targetInDocument(path: string, source: JobSource, position: Position): Promise<Target | undefined> {
    const offset = documentOf(source).offsetAt(position)
    const context = mentionAt(source, offset) && (await this.contexts.of(path))
    if (!context) return undefined
    const holdings = new Holdings(this.workspace, context)
    const find = (key: string): Entry | undefined => holdings.find(key, holdings.sourcesOf(context.publication.home))
    const mention = mentionAt(source, offset, (key) => find(key) !== undefined)
    return mention && this.targetOf(mention.key, find(mention.key), rangeOf(documentOf(source), mention))
  }

  private async targetInLibrary(source: JobSource, position: Position): Promise<Target | undefined> {
    const text = libraryText(source)
    const written = text.keyAt(position)
    const shelf = written?.key ? await firstShelfWith(this.workspace, this.publications, source) : undefined
    if (!written || !shelf) return undefined
    const { field, key, record } = written
    const range = text.rangeOf(written)
    return field && field !== 'ids'
      ? this.targetOf(key, shelf.library.find(key), range)
      : targetIn(text, record, key, range)
  }

  private async targetAt(path: string, position: Position): Promise<Target | undefined> {
    const { workspace } = this
    const isDocument = workspace.isAsciiDoc(path)
    const source = isDocument || mayBeLibrary(path, workspace.state) ? workspace.read(path) : undefined
    return (
      source && (isDocument ? this.targetInDocument(path, source, position) : this.targetInLibrary(source, position))
    )
  }

  /** Of two entries with one key, only the first is ever cited. */
  private isTarget({ text, record }: Target, entry: Entry | undefined): boolean {
    const { workspace } = this
    if (!entry || !workspace.isSame(workspace.pathOf(entry.file), text.source.path ?? '')) return false
    return text.recordOf(entry) === record
  }

  private checkIsFree(target: Target, newKey: string, library: Library): void {
    const isOtherCase = foldedKey(newKey) === foldedKey(target.key)
    const rivals = [newKey, ...library.keys.filter((key) => foldedKey(key) === foldedKey(newKey))]
    for (const key of rivals) {
      const rival = library.find(key) ?? library.whyLost(key)
      const isEntry = rival && 'key' in rival
      if (!rival || (isOtherCase && isEntry && this.isTarget(target, rival))) continue
      throw refusal(
        `"${newKey}" is taken: it finds the entry "${isEntry ? rival.key : key}" at ${rival.file}:${rival.line}`,
      )
    }
  }

  /** A file that two books read may mean another work to each. */
  private byPlace(occurrences: readonly Occurrence[]): Occurrence[][] {
    const byPlace = groupBy(occurrences, ({ source, range }) =>
      JSON.stringify([this.workspace.identityOf(source.path ?? ''), range]),
    )
    return [...byPlace.values()]
  }

  private ofTarget(target: Target, places: readonly Occurrence[][]): Occurrence[] {
    return places.flatMap((all) => {
      const claims = all.some(({ isGuess }) => !isGuess) ? all.filter(({ isGuess }) => !isGuess) : all
      const ours = claims.filter(({ entry }) => this.isTarget(target, entry))
      const other = claims.find((claim) => claim.entry && !ours.includes(claim))?.entry
      const [first] = ours
      if (!first) return []
      const shared = other && `another document reads this line too, and takes the work from ${other.file}`
      const obstacle = ours.find((claim) => claim.obstacle)?.obstacle ?? shared
      if (obstacle) throw refusal(`"${target.key}" is not renamed: at ${placeOf(first)}, ${obstacle}`)
      return first
    })
  }

  /** A build may give a document a library of which we know nothing, and that may be this one. */
  private warnOfUnknown(key: string, places: readonly Occurrence[][]): void {
    const [first, ...others] = places.flatMap((all) => (all.some(({ entry }) => entry) ? [] : all.slice(0, 1)))
    const more = others.length ? ` and ${others.length} more` : ''
    if (first) this.warn(`"${key}" is left as it is where it finds no entry: at ${placeOf(first)}${more}`)
  }

  /** An editor would open such a file as UTF-8, and spoil its letters when it saves. */
  private checkEncoding({ name, path = '' }: JobSource): void {
    const saved = this.workspace.isOpen(path) ? undefined : this.workspace.savedBytes(path)
    if (saved?.some((byte) => byte > 0x7f) && !unicodeEncodingOf(saved))
      throw refusal(`${name} is not in UTF-8; open it in its own encoding, and rename again`)
  }

  async prepare(path: string, position: Position): Promise<{ range: Range; placeholder: string } | undefined> {
    const target = await this.targetAt(path, position)
    return target && { range: target.range, placeholder: target.key }
  }

  /** By path. */
  async edits(path: string, position: Position, newName: string): Promise<Map<string, TextEdit[]> | undefined> {
    const { workspace } = this
    const target = await this.targetAt(path, position)
    if (!target) return undefined
    const { text, key, written } = target
    const newKey = newName.trim().normalize()
    if (newKey === key) return new Map()
    if (!USABLE_KEY.test(newKey))
      throw refusal(`"${newKey}" cannot be a key: use letters and digits, with one of _ - : . / + between them`)
    const everywhere = await allHoldings(workspace, this.publications)
    const shelves = shelvesWith(workspace, everywhere, text.source)
    for (const { library } of shelves) this.checkIsFree(target, newKey, library)
    const places = this.byPlace([
      ...everywhere.flatMap((holdings) => new Occurrences(workspace, holdings, key, newKey).inDocuments()),
      ...shelves.flatMap(({ sources, library }) => sources.flatMap((one) => occurrencesInFields(one, library, key))),
    ])
    const occurrences = this.ofTarget(target, places)
    const edits = [
      ...written.map((span) => ({
        source: text.source,
        edit: { range: text.rangeOf(span), newText: span.isNumber ? `"${newKey}"` : newKey },
      })),
      ...occurrences.map(({ source, range }) => ({ source, edit: { range, newText: newKey } })),
    ]
    for (const source of new Set(edits.map((one) => one.source))) this.checkEncoding(source)
    this.warnOfUnknown(key, places)
    const byFile = groupBy(edits, ({ source }) => workspace.identityOf(source.path ?? ''))
    return new Map([...byFile.values()].map((all) => [all[0]?.source.path ?? '', all.map(({ edit }) => edit)]))
  }
}
