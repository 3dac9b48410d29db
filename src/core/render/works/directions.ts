// Keeps text of one direction from reordering the numbers and punctuation of the other.
import { languageOf } from '../../csl/styles/locale'
import type { CslItem } from '../../model/entry'
import { append, plainText, type Rich } from '../../model/rich-text'

/** The blocks of Hebrew, Arabic, Syriac, Thaana and the other scripts that run from right to left. */
const RTL = '\\u0590-\\u08ff\\ufb1d-\\ufdcf\\ufdf0-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}'
const HAS_RTL = new RegExp(`[${RTL}]`, 'u')
/** Words in a row, with the full stops of initials between them. */
const RTL_WORDS = new RegExp(`([${RTL}]+(?:(?:(?<![${RTL}]{2})\\.)?[ \\u00a0\\u2000-\\u200d\\-'’"]+[${RTL}]+)*)`, 'u')

const startsRightToLeft = (text: string): boolean => HAS_RTL.test(/\p{L}/u.exec(text)?.[0] ?? '')

const isRightToLeft = (language: string): boolean =>
  /^(?:ar|arc|bal|brh|ckb|dv|fa|he|iw|ps|sd|syr|ug|ur|yi|pa-PK)(?:$|-(?!Latn))|-(?:Arab|Hebr)\b/i.test(language)

const isolated = (children: Rich): Rich[number] => ({ kind: 'language', direction: 'rtl', children })

function withIsolation(rich: Rich): Rich {
  return rich.flatMap((node): Rich => {
    if (typeof node === 'string') {
      const runs: Rich = []
      for (const [at, run] of node.split(RTL_WORDS).entries()) append(runs, at % 2 ? isolated([run]) : run)
      return runs
    }
    const isAddress = node.kind === 'link' && node.children[0] === node.address
    if (node.kind === 'words' || node.kind === 'language' || isAddress) return [node]
    // A field or a name stays in one piece, with its own digits, commas and Latin words.
    const isWhole = node.kind === 'part' && node.role !== 'names' && startsRightToLeft(plainText(node.children))
    return [isWhole ? isolated([node]) : { ...node, children: withIsolation(node.children) }]
  })
}

const withRightToLeftIsolated = (rich: Rich): Rich => (HAS_RTL.test(plainText(rich)) ? withIsolation(rich) : rich)

/** Text with what runs from right to left set apart, unless the page does so too. */
export const isolatedOn = (page: string, text: Rich): Rich =>
  isRightToLeft(page) ? text : withRightToLeftIsolated(text)

/** An entry's text, marked where its language or direction is not that of the page. */
export function inItsLanguage(text: Rich, { language }: CslItem, page: string): Rich {
  const isOther = typeof language === 'string' && ![languageOf(page), 'und'].includes(languageOf(language))
  const tag = isOther ? language : undefined
  const direction = isRightToLeft(page) && !startsRightToLeft(plainText(text)) ? 'ltr' : undefined
  const children = direction ? withRightToLeftIsolated(text) : isolatedOn(page, text)
  return tag || direction ? [{ kind: 'language', tag, direction, children }] : children
}
