import { type CompletionItem, CompletionItemKind, type CompletionList } from 'vscode-languageserver'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { StyleFolder } from '../../core/csl/styles/style-folder'
import type { Library } from '../../core/model/entry'
import { LIST_OPTIONS } from '../../core/model/list'
import { attributeName, hyphenated, rowOf, SETTING_NAMES } from '../../core/model/setting-table'
import { LIST_OPTION_VALUES } from '../../core/syntax/list-options'
import { BORROWED_ATTRIBUTES } from '../../core/syntax/other-gem'
import { CITE_ATTRIBUTES } from '../../core/syntax/typed-cites'
import { bundledCatalogue } from '../../node/catalogue'
import type { CitingContext } from '../reading/citing-context'
import type { Cursor, Typing } from '../text/cursor'
import { rangeOf } from '../text/positions'
import { type Searchable, SearchIndex } from './search'
import { summaryOf, workIndex } from './work-index'

/** The editor asks again as the user types, so a longer list would only take time. */
const MOST_ITEMS = 100
/** For the first screen of styles, before anything is typed. */
const COMMON_STYLES = ['ieee', 'apa', 'chicago-author-date', 'chicago-notes-bibliography', 'nature', 'plain', 'alpha']

type Offer = CompletionItem & { insertText?: string }

function keyOffers(library: Library, typed: string): Offer[] {
  return workIndex(library)
    .find(typed, MOST_ITEMS)
    .flatMap(({ name }) => library.find(name) ?? [])
    .map((entry) => {
      const description = summaryOf(entry)
      return {
        label: entry.key,
        kind: CompletionItemKind.Reference,
        detail: description,
        filterText: `${entry.key} ${description}`,
      }
    })
}

function optionOffers(names: readonly string[], typed: string): Offer[] {
  const matching = names.filter((name) => name.startsWith(typed.toLowerCase()))
  return matching.map((name) => ({ label: `${name}=`, kind: CompletionItemKind.Property }))
}

function attributeOffers(typed: string, hasColon: boolean): Offer[] {
  return SETTING_NAMES.filter((name) => attributeName(name).includes(typed.toLowerCase())).map((name) => ({
    label: attributeName(name),
    kind: CompletionItemKind.Property,
    detail: rowOf(name).help,
    insertText: attributeName(name) + (hasColon ? '' : ': '),
  }))
}

let bundledStyles: SearchIndex<Searchable> | undefined

function styleIndex(): SearchIndex<Searchable> {
  const rankOf = (name: string): number =>
    COMMON_STYLES.includes(name) ? COMMON_STYLES.indexOf(name) : COMMON_STYLES.length
  bundledStyles ??= new SearchIndex(
    bundledCatalogue
      .allStyles()
      .sort((a, b) => rankOf(a.name) - rankOf(b.name))
      .map(({ name, description }) => ({ name, main: '', other: description })),
  )
  return bundledStyles
}

function folderIn(context: CitingContext | undefined): StyleFolder | undefined {
  const page = context?.publication.home
  const named = page && (page.settings.attribute.stylesDir ?? page.settings.fallback.stylesDir)
  return named && new StyleFolder(named, page.context.files)
}

/** `name` is that of a setting, or of an option of a list. */
function valueOffers(name: string, typed: string, context: CitingContext | undefined): Offer[] {
  const setting = SETTING_NAMES.find((known) => known === name || hyphenated(known) === name)
  const values: Record<string, () => readonly string[] | undefined> = {
    style: () => folderIn(context)?.styleNames(),
    locale: () => [...(folderIn(context)?.localeTags() ?? []), ...bundledCatalogue.localeTags()],
  }
  const names =
    (Object.hasOwn(values, name) ? values[name]?.() : undefined) ??
    (setting && rowOf(setting).values) ??
    Object.entries(LIST_OPTION_VALUES).find(([option]) => option === name)?.[1]
  const own = new SearchIndex<Searchable>((names ?? []).map((value) => ({ name: value, main: '' })))
  const found = [...own.find(typed, MOST_ITEMS), ...(name === 'style' ? styleIndex().find(typed, MOST_ITEMS) : [])]
  return found
    .filter((value, index) => found.findIndex((other) => other.name === value.name) === index)
    .map((value) => ({ label: value.name, kind: CompletionItemKind.EnumMember, detail: value.other }))
}

function settingCalled(attribute: string): string {
  const borrowed = Object.entries(BORROWED_ATTRIBUTES).find(([, name]) => name === attribute)?.[0]
  return borrowed ?? SETTING_NAMES.find((name) => attributeName(name) === attribute) ?? ''
}

function offersAt(cursor: Cursor, context: CitingContext | undefined): Offer[] {
  const { typed } = cursor
  switch (cursor.kind) {
    case 'key': {
      const attributes = cursor.followsKey && typed ? optionOffers(CITE_ATTRIBUTES, typed) : []
      return [...(context ? keyOffers(context.library(), typed) : []), ...attributes]
    }
    case 'attribute-name':
      return attributeOffers(typed, cursor.hasColon)
    case 'attribute-value':
      return valueOffers(settingCalled(cursor.name), typed, context)
    case 'list-value':
      return valueOffers(cursor.name, typed, context)
    case 'list-option': {
      const positional = typed ? ['style', 'locale'][cursor.position] : undefined
      return [...optionOffers(LIST_OPTIONS, typed), ...(positional ? valueOffers(positional, typed, context) : [])]
    }
  }
}

/** Whether the offers depend on the document's settings, which may take a parse to learn. */
export function needsContext(cursor: Cursor): boolean {
  return cursor.kind !== 'attribute-name' && (!('name' in cursor) || /style|locale/.test(cursor.name))
}

/** Moves the authors and year to `labelDetails`, which an editor shows for every item and not only the selected one. */
export function withWorksBesideKeys(list: CompletionList): CompletionList {
  const moved = ({ detail, ...item }: CompletionItem): CompletionItem => ({
    ...item,
    labelDetails: { description: detail },
  })
  return { ...list, items: list.items.map((item) => (item.kind === CompletionItemKind.Reference ? moved(item) : item)) }
}

/** Whether the text behind the cursor is another item of the citation, and not the rest of the key being typed. */
function isNextItem(typed: string, rest: string, library: Library | undefined): boolean {
  if (!rest) return false
  return !typed || rest.includes('=') || (library?.find(rest) !== undefined && !library.find(typed + rest))
}

function listOf(document: TextDocument, typing: Typing, offers: readonly Offer[]): CompletionList {
  const range = rangeOf(document, typing)
  const items = offers.map(({ insertText, filterText, ...offer }, index) => ({
    ...offer,
    textEdit: { range, newText: insertText ?? offer.label },
    // An editor drops and reorders items by its own matching. Each starts with what was typed, so that it does neither.
    filterText: `${typing.typed} ${filterText ?? offer.label}`.trimStart(),
    sortText: String(index).padStart(4, '0'),
  }))
  return { isIncomplete: true, items }
}

export function complete(document: TextDocument, cursor: Cursor, context: CitingContext | undefined): CompletionList {
  const caret = cursor.start + cursor.typed.length
  const rest = document.getText().slice(caret, cursor.end)
  const staysBehind = cursor.kind === 'key' && isNextItem(cursor.typed, rest, context?.library())
  const offers = offersAt(cursor, context).map((offer) => ({
    ...offer,
    insertText: (offer.insertText ?? offer.label) + (staysBehind ? ',' : ''),
  }))
  return listOf(document, staysBehind ? { ...cursor, end: caret } : cursor, offers)
}

/** If the cursor is in a value that names libraries, the path that is being typed. */
export function pathBeingTyped(document: TextDocument, cursor: Cursor): Typing | undefined {
  const isFile =
    'name' in cursor && (cursor.kind === 'list-value' ? cursor.name : settingCalled(cursor.name)) === 'file'
  if (!isFile) return undefined
  const caret = cursor.start + cursor.typed.length
  const typed = cursor.typed.replace(/.*,\s*/, '')
  const rest = /^[^\s,"\]]*/.exec(document.getText().slice(caret))?.[0] ?? ''
  return { typed, start: caret - typed.length, end: caret + rest.length }
}

export function completePath(document: TextDocument, typing: Typing, paths: readonly string[]): CompletionList {
  const offers = paths.slice(0, MOST_ITEMS).map((label) => ({ label, kind: CompletionItemKind.File }))
  return listOf(document, typing, offers)
}
