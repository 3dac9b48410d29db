import { wordSet } from '../base/tables'

export const NAME_VARIABLES =
  wordSet(`author chair collection-editor compiler composer container-author contributor curator
  director editor editorial-director executive-producer guest host illustrator interviewer narrator organizer
  original-author performer producer recipient reviewed-author script-writer series-creator translator`)
export const DATE_VARIABLES = wordSet('accessed available-date event-date issued original-date submitted')
export const TEXT_VARIABLES =
  wordSet(`abstract annote archive archive_collection archive_location archive-place authority call-number
  chapter-number citation-key citation-label collection-number collection-title collection-title-short container-title
  container-title-short dimensions division edition event event-place event-title genre ISBN ISSN issue journalAbbreviation
  jurisdiction keyword medium note number number-of-pages number-of-volumes original-publisher original-publisher-place
  original-title page page-first part-number part-title PMCID PMID printing-number publisher publisher-place references
  reviewed-genre reviewed-title scale section shortTitle source status supplement-number title title-short version volume
  volume-title`)
export const CSL_TYPES =
  wordSet(`article article-journal article-magazine article-newspaper bill book broadcast chapter classic
  collection dataset document entry entry-dictionary entry-encyclopedia event figure graphic hearing interview legal_case
  legislation manuscript map motion_picture musical_score pamphlet paper-conference patent performance periodical
  personal_communication post post-weblog regulation report review review-book software song speech standard thesis treaty
  webpage`)
