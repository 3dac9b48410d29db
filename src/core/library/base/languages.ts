import { own } from './tables'
import { languageNames } from './world-names'

/** BCP 47's tag for a language that cannot be told. */
const UNDETERMINED = 'und'

// The names of babel and polyglossia that are not a language's name in English, and the commonest that are.
const TEX_NAMES = `en english|en-US american usenglish americanenglish|en-GB british ukenglish britishenglish
en-CA canadian canadianenglish|en-AU australian australianenglish|en-NZ newzealand
de german ngerman germanb ngermanb|de-AT austrian naustrian austriangerman|de-CH swissgerman nswissgerman swisshighgerman
gsw alemannic alsatian|fr french frenchb|fr-CA canadien canadianfrench acadian|fr-CH swissfrench|es spanish castellano
es-MX mexican mexicanspanish spanishmx|pt portuguese portuges|pt-PT europeanportuguese
pt-BR brazil brazilian brazilianportuguese|it italian|nl dutch|ru russian russianb|uk ukraineb|zh chinese pinyin|ja japanese
la latin classiclatin classicallatin medievallatin ecclesiasticlatin ecclesiasticallatin
el greek monotonicgreek polutonikogreek polytonicgreek|nb bokmal|nn nynorsk|no norsk|se sami samin|sl slovene
sr-Cyrl serbianc|hsb sorbian usorbian uppersorbian|dsb lsorbian|cu churchslavonic|ro-MD moldavian|fur friulan|ga gaelic
gd scottish|id bahasa bahasai indon|ms bahasam meyalu|vi vietnam|fa farsi|ku kurmanji northernkurdish|ckb sorani|bn bengali
or oriya|hbo ancienthebrew|sah sakha|skr saraiki|ff fulah|lif limbu|lep lepcha|ett etruscan|isv interslavic|txg tangut
smp samaritan|myz classicalmandaic|oui olduighur|rmo sinteromani|tdd tainua|xcr carian|xlc lycian|xld lydian|xsa sabaean
bho bhojpuri|lab lineara|mgo meta`
const SCRIPTS: Readonly<Record<string, string>> = {
  latin: 'Latn',
  cyrillic: 'Cyrl',
  arabic: 'Arab',
  simplified: 'Hans',
  traditional: 'Hant',
}
const NO_LANGUAGE = /^(undefined|unknown|unspecified|none|nil|n\/a|und)\b|^\P{L}*$/iu
/** A tag, also as a locale is written (`de_DE.UTF-8`), and with remarks after it. */
const TAG = /^[A-Za-z]{2,3}(?:[-_][A-Za-z\d]{1,8})*(?![\p{L}\p{M}\d])/u
const LONGEST_NAME = 80

let texNames: Map<string, string> | undefined
let worldNames: Map<string, string> | undefined

/** The BCP 47 tag for a language's name or code. Of several languages the first counts. */
export function languageTag(given: string): string | undefined {
  const text = given
    .slice(0, LONGEST_NAME)
    .trim()
    .replace(/^(text )?in /i, '')
  if (NO_LANGUAGE.test(text)) return undefined
  const [first = ''] = text.split(/[,;/]| and /i)
  const code = TAG.exec(first)?.[0]
  // Only a name of several words can start like a tag: "Old English".
  const isOnlyCode = code !== undefined && !first.includes(' ')
  return (isOnlyCode ? undefined : fromName(first)) ?? (code && canonical(code)) ?? fromFirstWord(first) ?? UNDETERMINED
}

/** Babel's `serbian-latin` and `french-canada`, or "English (UK)". */
function fromFirstWord(text: string): string | undefined {
  const [name = '', detail = ''] = text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? []
  const tag = fromName(name)
  if (!tag || tag.includes('-')) return tag
  // German's "traditional" is a spelling, not a script.
  const script = tag === 'de' ? undefined : own(SCRIPTS, detail)
  const subtag = script ?? (text.includes('-') ? /^([a-z]{2}|latn|cyrl|arab|han[st])$/.exec(detail)?.[0] : undefined)
  return subtag ? canonical(`${tag}-${subtag}`) : tag
}

function fromName(name: string): string | undefined {
  // biblatex's `language` may hold a key such as `langgerman`.
  const key = folded(name).replace(/^lang(?=\w{4})/, '')
  texNames ??= new Map(
    TEX_NAMES.split(/[|\n]/).flatMap((row) => {
      const [tag = '', ...names] = row.split(' ')
      return names.map((known) => [known, tag] as const)
    }),
  )
  return texNames.get(key) ?? namesOfTheWorld().get(key)
}

function namesOfTheWorld(): Map<string, string> {
  if (!worldNames) {
    // Where two languages share a name, the first wins.
    worldNames = new Map(
      languageNames()
        .map(([name, tag]) => [folded(name), tag] as const)
        .reverse(),
    )
  }
  return worldNames
}

function folded(name: string): string {
  return name.normalize('NFD').toLowerCase().replace(/\P{L}/gu, '')
}

/** Also turns the three-letter codes of libraries, such as `ger`, into tags. */
function canonical(code: string): string {
  try {
    return Intl.getCanonicalLocales(code.replaceAll('_', '-'))[0] as string
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause
    return canonical(code.replace(/[-_][^-_]*$/, ''))
  }
}
