// Names from the Unicode CLDR data that comes with JavaScript's `Intl`. Listing them is slow, so the build does it once.

/** A library often names its languages in the language of its owner. */
const NAMING_LANGUAGES = ['de', 'fr', 'es', 'pt', 'it', 'nl', 'ru', 'zh', 'ja']
const OFTEN_NAMED = 'ar cs da de el en es fi fr he hu it ja ko la nl no pl pt ru sv tr uk zh'.split(' ')
/** Common words too, or no real country. */
const NO_SURE_NAME = /^(Afar|Ewe|Guinea|Jersey|Pseudo-.*|Unknown Region)$/
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']

const longer = (codes: string[]): string[] => codes.flatMap((code) => LETTERS.map((letter) => code + letter))

function namer(language: string, type: 'language' | 'region'): (code: string) => string | undefined {
  const names = new Intl.DisplayNames(language, { type, fallback: 'none' })
  return (code) => names.of(code)
}

/** Each language under its English name and its own, and the commonest under their names in other languages. */
export function languageNames(): [name: string, tag: string][] {
  const namesIn = (language: string, tags: string[]): [string, string][] => {
    const nameOf = namer(language, 'language')
    return tags.map((tag): [string, string] => [nameOf(tag) ?? '', tag]).filter(([name]) => name)
  }
  const english = namesIn('en', [...longer(LETTERS), ...longer(longer(LETTERS))]).filter(
    ([, tag]) => Intl.getCanonicalLocales(tag)[0] === tag,
  )
  return [
    ...english,
    ...Intl.DisplayNames.supportedLocalesOf(english.map(([, tag]) => tag)).flatMap((tag) => namesIn(tag, [tag])),
    ...NAMING_LANGUAGES.flatMap((language) => namesIn(language, OFTEN_NAMED)),
  ]
}

/** The English names of countries, and of the languages that have a two-letter code. */
export function properNames(): string[] {
  const codes = longer(LETTERS)
  const countries = codes.map((code) => code.toUpperCase()).map(namer('en', 'region'))
  const names = [...countries, ...codes.map(namer('en', 'language'))].flatMap((name) =>
    name && !NO_SURE_NAME.test(name) ? name.replace(/ (\(|- |SAR ).*/, '').replace(' & ', ' and ') : [],
  )
  return [...new Set(names)]
}
