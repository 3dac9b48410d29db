// Fits works and a style to each other, where either as it came would print wrongly. Each step is in its own file.
// A step changes a copy of the work. If the style must change too, it gets a branch that only such works take.
import type { CslItem, Particulars, TakenFromNotes } from '../../model/entry'
import { oncePer } from '../../model/memo'
import { languageOf } from '../styles/locale'
import type { Style } from '../styles/style'
import { fitArticleNumber } from './article-numbers'
import { dropDanglingWords, fitContainer, fitPartOfBook } from './containers'
import { closePatents, fitDesignation } from './designations'
import { fitEssentials } from './essentials'
import { type Family, familyOf } from './families'
import { softenFinalFullStops } from './full-stops'
import { fitLanguage, spareOtherLanguages } from './languages'
import { fitNameAddon, printNameAddons } from './name-addons'
import { fitNotes } from './notes'
import { fitEdition, fitNumbers } from './numbers'
import { labelPagesByKind } from './page-labels'
import { fitPages } from './pages'
import { Layouts } from './printed-nodes'
import type { StyleChange } from './rewrite'
import { fitRoles, partRoles, type Roles } from './roles'
import { citeByShortNames, SHORT_NAMES } from './short-names'
import { AS_SORT_KEY, SHORTHAND, shorthandsForAuthors, shorthandsForLabels, shorthandsForNumbers } from './shorthands'
import { withOneSpelling } from './spellings'
import { keepCaseInSplitWords } from './split-words'
import { fitUncertainDate, markUncertainDates } from './uncertain-dates'
import { fitInformalWork, fitPostedPage, keepSite } from './web-pages'
import { dropAuthorFromPublisher, fitWording } from './wording'
import type { WorkFitting } from './work-fitting'

/** In a fixed order, so that lists that need the same changes share one style, and so one engine. */
const CHANGES: readonly StyleChange[] = [
  dropDanglingWords,
  closePatents,
  partRoles,
  printNameAddons,
  markUncertainDates,
  labelPagesByKind,
  spareOtherLanguages,
  citeByShortNames,
  shorthandsForNumbers,
  shorthandsForAuthors,
  shorthandsForLabels,
]

export interface WorkToFit {
  item: CslItem
  /** Missing for CSL data, whose roles are left to the style. */
  roles?: Roles | undefined
  /** What counts it among the articles of a journal or of proceedings. */
  articleNumber?: string | undefined
  /** A web page that names the site or archive where it was posted. */
  isPostedPage?: boolean
  particulars?: Particulars | undefined
  /** Its organisation was made its author. */
  isByOrganization?: boolean
  takenFromNotes?: TakenFromNotes | undefined
}

export interface Fitted {
  style: Style
  items: CslItem[]
}

function fitParticulars(fitting: WorkFitting, particulars: Particulars): void {
  if (particulars.hasTitleOfBook) fitPartOfBook(fitting)
  if (particulars.organization) keepSite(fitting, particulars.organization)
  fitWording(fitting, particulars)
  fitEssentials(fitting, particulars)
  fitUncertainDate(fitting)
  if (particulars.nameAddon) fitNameAddon(fitting, particulars.nameAddon)
}

const changedBy = oncePer((change: StyleChange) => oncePer((style: Style) => ({ ...style, tree: change(style.tree) })))

/** What depends on the style alone, kept since a job may have hundreds of lists. */
export class Fitter {
  static readonly of = oncePer((style: Style) => new Fitter(style))
  readonly layouts: Layouts
  private readonly family: Family

  private constructor(private readonly style: Style) {
    this.layouts = new Layouts(style.tree)
    this.family = familyOf(style.name)
  }

  private fitWork(work: WorkToFit, changes: Set<StyleChange>): CslItem {
    const { tree, locale, facts } = this.style
    const item = { ...work.item }
    const { layouts, family } = this
    const fitting: WorkFitting = { item, layouts, family, language: languageOf(locale), changes }
    // CSL 1.0.2 renamed this variable, and styles of both ages are in use.
    const event = item['event-title'] ?? item.event
    if (event) item.event = item['event-title'] = event
    if (work.isPostedPage) fitPostedPage(fitting)
    fitInformalWork(fitting)
    if (work.takenFromNotes) fitNotes(fitting, work.takenFromNotes)
    if (work.isByOrganization || family.omitsAuthorAsPublisher) dropAuthorFromPublisher(fitting)
    if (work.particulars) fitParticulars(fitting, work.particulars)
    fitDesignation(fitting, work.particulars)
    if (work.roles) fitRoles(fitting, work.roles)
    softenFinalFullStops(fitting)
    if (work.articleNumber) fitArticleNumber(fitting, work.articleNumber)
    fitNumbers(fitting)
    fitEdition(fitting)
    fitPages(fitting)
    fitContainer(fitting, tree)
    fitLanguage(fitting)
    keepCaseInSplitWords(fitting)
    if (item[SHORT_NAMES]) changes.add(citeByShortNames)
    if (item[SHORTHAND]) changes.add(facts.form === 'number' ? shorthandsForNumbers : shorthandsForAuthors)
    else if (item[AS_SORT_KEY]) changes.add(shorthandsForLabels)
    return item
  }

  fit(works: readonly WorkToFit[]): Fitted {
    const changes = new Set<StyleChange>()
    const items = withOneSpelling(works.map((work) => this.fitWork(work, changes)))
    const needed = CHANGES.filter((change) => changes.has(change))
    return { style: needed.reduce((style, change) => changedBy(change)(style), this.style), items }
  }
}
