// Zotero's own items, as its web API and Better BibTeX's JSON give them. The names are those of Zotero's schema.
import { own } from '../base/tables'
import { isObject, scalar } from '../csl/values'
import { NAME_VARIABLES } from '../csl/variables'
import type { MadeKeys } from './made-keys'

type Item = Record<string, unknown>

/** Rows of a CSL name and Zotero's names for it. */
const rowsOf = (table: string): [string, string[]][] =>
  table.split(/[|\n]/).map((row) => {
    const [name = '', ...others] = row.split(' ')
    return [name, others]
  })

const TYPES = `article preprint|article-journal journalArticle|article-magazine magazineArticle|chapter bookSection
article-newspaper newspaperArticle|broadcast podcast tvBroadcast radioBroadcast|entry-dictionary dictionaryEntry
entry-encyclopedia encyclopediaArticle|graphic artwork|legal_case case|legislation statute|song audioRecording
motion_picture film videoRecording|paper-conference conferencePaper|personal_communication letter email instantMessage
post forumPost|post-weblog blogPost|software computerProgram|speech presentation`
const VARIABLES = `title title caseName nameOfAct subject|title-short shortTitle|abstract abstractNote|chapter-number session
container-title publicationTitle bookTitle proceedingsTitle websiteTitle blogTitle forumTitle dictionaryTitle
container-title encyclopediaTitle programTitle sessionTitle reporter code|container-title-short journalAbbreviation
collection-title seriesTitle series|collection-number seriesNumber|event-title conferenceName meetingName
publisher publisher university institution company distributor label network repository studio|event-place eventPlace
publisher-place place repositoryLocation|authority authority court issuingAuthority legislativeBody organization
genre type genre thesisType reportType manuscriptType letterType mapType postType presentationType websiteType
number number reportNumber patentNumber billNumber docketNumber documentNumber episodeNumber publicLawNumber archiveID
number identifier|volume volume codeNumber codeVolume reporterVolume|issue issue|page pages firstPage codePages
medium medium format artworkMedium interviewMedium audioRecordingFormat videoRecordingFormat audioFileType system
edition edition|version versionNumber|section section committee|status status legalStatus|scale scale|language language
number-of-pages numPages|number-of-volumes numberOfVolumes|dimensions artworkSize runningTime|references history references
archive archive|archive_location archiveLocation|call-number callNumber applicationNumber|source libraryCatalog
original-publisher originalPublisher|original-publisher-place originalPlace|part-number partNumber|part-title partTitle
DOI DOI|URL url|ISBN ISBN|ISSN ISSN|PMID PMID|PMCID PMCID
issued date dateDecided dateEnacted issueDate|accessed accessDate|submitted filingDate|original-date originalDate`
const ROLES: Readonly<Record<string, string>> = {
  bookAuthor: 'container-author',
  seriesEditor: 'collection-editor',
  castMember: 'performer',
  originalCreator: 'original-author',
  scriptwriter: 'script-writer',
}
/** The creators that stand first in a type without authors. */
const MAIN_ROLES = /^(artist|cartographer|creator|interviewee|inventor|podcaster|presenter|programmer|sponsor)$/

/** The Zotero item that a JSON object is, or that it wraps. */
export function zoteroItem(json: Item): Item | undefined {
  return [json, json.data].filter(isObject).find((item) => typeof item.itemType === 'string' && !item['citation-key'])
}

/** Attachments and notes are items too. */
export function isWork(item: Item): boolean {
  return !/^(attachment|note|annotation)$/.test(scalar(item.itemType))
}

export function zoteroKey(item: Item, keys: MadeKeys): string {
  const pinned = /^Citation Key: *(\S+)/im.exec(extraOf(item))?.[1]
  const given = [item.citationKey, item.citekey, pinned, item.id, item.key, item.itemKey].map(scalar).find(Boolean)
  const [first] = creatorsOf(item)
  return given ?? keys.next(scalar(first?.lastName ?? first?.name ?? item.title) || undefined, scalar(item.date))
}

export function zoteroToCsl(item: Item): Item {
  const itemType = scalar(item.itemType)
  const csl: Item = { type: rowsOf(TYPES).find(([, names]) => names.includes(itemType))?.[0] ?? itemType }
  for (const [variable, names] of rowsOf(VARIABLES)) csl[variable] ??= names.map((name) => item[name]).find(Boolean)
  // Zotero stores a date as it understood it and then as it was typed: "2001-03-00 March 2001".
  if (typeof csl.issued === 'string') csl.issued = csl.issued.replace(/^\d{4}-\d\d-\d\d (?!\d\d:)/, '')
  if (itemType === 'standard') csl.publisher ??= csl.authority
  csl.note = extraOf(item)
  csl.keyword = [item.tags].flat().map((tag) => (isObject(tag) ? tag.tag : tag))
  const names: Record<string, Item[]> = {}
  for (const { creatorType, firstName, lastName, name } of creatorsOf(item)) {
    const role = variableOfRole(scalar(creatorType), itemType)
    names[role] ??= []
    names[role].push(firstName ? { family: lastName, given: firstName } : { literal: name || lastName })
  }
  return { ...csl, ...names }
}

/** Better BibTeX may give the Extra field as a list of its lines. */
function extraOf(item: Item): string {
  return [item.extra]
    .flat()
    .filter((line) => typeof line === 'string')
    .join('\n')
}

function creatorsOf(item: Item): Item[] {
  return [item.creators].flat().filter(isObject)
}

function variableOfRole(role: string, itemType: string): string {
  if (!role || MAIN_ROLES.test(role) || (role === 'performer' && itemType === 'audioRecording')) return 'author'
  const variable = own(ROLES, role) ?? role.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
  return NAME_VARIABLES.has(variable) ? variable : 'contributor'
}
