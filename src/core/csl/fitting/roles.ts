// Most styles are older than CSL's roles, and know only authors, editors and translators.
import { ROLE_VARIABLES } from '../../library/csl/roles'
import { type CslNode, child } from '../../model/csl-node'
import { type CslItem, type CslName, creatorsVariable } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { roleIn } from '../engine/name-hooks'
import { losesNothing } from './placing'
import { variablesOf } from './printed-nodes'
import { rewritten, type StyleChange, withAttributes } from './rewrite'
import { prints, type WorkFitting } from './work-fitting'

export interface Roles {
  ofAuthors: string[][] | undefined
}

const KNOWN_TO_ALL = ['editor', 'translator']
/** Their words do not fit an editor's place: the one edits the series, and the other is written to. */
const NOT_FOR_THE_WORK = ['collection-editor', 'recipient']
const NEWER_ROLES = ROLE_VARIABLES.filter((role) => ![...KNOWN_TO_ALL, ...NOT_FOR_THE_WORK].includes(role))
/** They had a hand in one episode or chapter, and an editor's place is with the whole that holds it. */
const FOR_THE_PART = ['guest', 'interviewer', 'script-writer']
const PLAIN_LABEL = { form: 'short', prefix: ' (', suffix: ')' }

function namesPrinting({ item, layouts }: WorkFitting, variable: string, changed: Partial<CslItem>): CslNode[] {
  return layouts.printedInEntry({ ...item, ...changed }).filter((node) => variablesOf(node).includes(variable))
}

function firstNames({ item, layouts }: WorkFitting, changed: Partial<CslItem>): CslNode | undefined {
  return layouts.printedInEntry({ ...item, ...changed }).find(({ name }) => name === 'names')
}

/** Those whose role the style does not print take a free place that it does, under their own label. */
function findPlaces(fitting: WorkFitting): void {
  const { item } = fitting
  const creators = creatorsVariable(item)
  const roles = NEWER_ROLES.filter((role) => item[role]).sort((a, b) => Number(b === creators) - Number(a === creators))
  for (const role of roles) {
    const names = item[role] as CslName[]
    if (prints(fitting, role)) continue
    // A translator's place comes second, since a style may have written "trans." into it.
    const place = KNOWN_TO_ALL.find((variable) => {
      const changed = { [variable]: names }
      if (item[variable] || !losesNothing(fitting, changed)) return false
      if (variable === 'editor' && item['container-title'] && FOR_THE_PART.includes(role)) return false
      // A film's writer must not come before its director.
      if (role !== creators && firstNames(fitting, changed) !== firstNames(fitting, {})) return false
      const [node] = namesPrinting(fitting, variable, changed)
      return node && (child(node, 'label') || !node.children.length || (variable === 'editor' && !item.author))
    })
    if (place) Object.assign(item, { [place]: names, [roleIn(place)]: role, [role]: undefined })
    else if (role === creators) {
      item.author = names
      labelAuthors(
        fitting,
        names.map(() => [role]),
      )
    }
  }
}

/** The label that the style puts after those who head an entry in this role, or else as directors or editors. */
function labelAtHead(fitting: WorkFitting, role: string): Record<string, string> {
  const { author } = fitting.item
  const alone = Object.fromEntries(['author', ...ROLE_VARIABLES].map((variable) => [variable, undefined]))
  for (const variable of [...ROLE_VARIABLES.filter((known) => known === role), 'director', 'editor']) {
    const [node] = namesPrinting(fitting, variable, { ...alone, [variable]: author })
    // An element without children has those of the one that it stands in for.
    const label = child(node?.children.length === 0 ? namesPrinting(fitting, 'author', {})[0] : node, 'label')
    if (label && /^\W+$/.test(label.attrs.prefix ?? '') && !label.attrs.form?.startsWith('verb')) return label.attrs
  }
  return PLAIN_LABEL
}

/** A role that all share is said once, after the last name. */
export function withRoleLabels(
  names: readonly CslName[],
  roles: readonly string[][],
  formFor: (role: string) => Record<string, string>,
): CslName[] {
  const isShared = new Set(roles.map(String)).size === 1
  const last = names.findLastIndex(({ literal }) => literal !== OTHERS)
  return names.map((name, at) => {
    const own = roles[at]
    if (!own?.[0] || at > last || (isShared && at < last)) return name
    return { ...name, label: { roles: own, isPlural: isShared && names.length > 1, form: formFor(own[0]) } }
  })
}

function labelAuthors(fitting: WorkFitting, roles: readonly string[][]): void {
  const { item } = fitting
  item.author &&= withRoleLabels(item.author, roles, (role) => labelAtHead(fitting, role))
}

const runsRolesTogether = (node: CslNode): boolean =>
  node.name === 'names' && node.attrs.delimiter === undefined && variablesOf(node).length > 1

/** APA has nothing between the writers of an episode and its director. */
export const partRoles: StyleChange = (style) =>
  rewritten(style, (node) =>
    runsRolesTogether(node) ? withAttributes(node, { delimiter: style.attrs['names-delimiter'] ?? ', ' }) : undefined,
  )

export function fitRoles(fitting: WorkFitting, { ofAuthors }: Roles): void {
  if (ofAuthors) labelAuthors(fitting, ofAuthors)
  findPlaces(fitting)
  const { item, layouts, changes } = fitting
  if (!NEWER_ROLES.some((role) => item[role])) return
  const printsSeveral = (node: CslNode): boolean => variablesOf(node).filter((role) => item[role]).length > 1
  if (layouts.printedInEntry(item).filter(runsRolesTogether).some(printsSeveral)) changes.add(partRoles)
}
