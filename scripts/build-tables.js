// Writes the tables that reading a library takes from others into src/core/library/generated/: TeX's symbols from
// unicode2latex, and the names of languages and countries from the Unicode CLDR data of Node.js.
const { existsSync, statSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')

const folder = join(__dirname, '../src/core/library/generated')

/** Commands that draw over or under an argument, which the table lists as if they were signs. */
const DECORATION = /^(over|under)(brace|bracket|paren|line|bar)$/
/** A library often names its languages in the language of its owner. */
const NAMING_LANGUAGES = ['de', 'fr', 'es', 'pt', 'it', 'nl', 'ru', 'zh', 'ja']
const OFTEN_NAMED = 'ar cs da de el en es fi fr he hu it ja ko la nl no pl pt ru sv tr uk zh'.split(' ')
/** Common words too, or no real country. */
const NO_SURE_NAME = /^(Afar|Ewe|Guinea|Jersey|Pseudo-.*|Unknown Region)$/
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']

const longer = (codes) => codes.flatMap((code) => LETTERS.map((letter) => code + letter))

async function texSymbols() {
  // Its CommonJS entry point does not load.
  const { latex2unicode } = await import('unicode2latex')
  const tables = { symbols: {}, accents: {}, doubleStruck: {} }
  for (const [tex, meaning] of Object.entries(latex2unicode)) {
    const text = typeof meaning === 'string' ? meaning : (meaning.math ?? meaning.text)
    const letter = /^\\mathbb\{(\w)\}$/.exec(tex)?.[1]
    const name = /^(?:\\cyrchar)?\\([A-Za-z]+)$/.exec(tex)?.[1]
    if (letter) tables.doubleStruck[letter] = text
    if (!name || !text || DECORATION.test(name)) continue
    tables[/^\p{M}+$/u.test(text) ? 'accents' : 'symbols'][name] ??= text
  }
  return tables
}

function languageNames() {
  const namesIn = (language) => new Intl.DisplayNames(language, { type: 'language', fallback: 'none' })
  const english = namesIn('en')
  const codes = [...longer(LETTERS), ...longer(longer(LETTERS))].filter(
    (code) => english.of(code) && Intl.getCanonicalLocales(code)[0] === code,
  )
  const names = [
    ...codes.map((code) => [english.of(code), code]),
    ...Intl.DisplayNames.supportedLocalesOf(codes).map((code) => [namesIn(code).of(code), code]),
    ...NAMING_LANGUAGES.flatMap((language) => OFTEN_NAMED.map((code) => [namesIn(language).of(code), code])),
  ]
  return names.filter(([name]) => name)
}

/** The English names of countries, and of the languages that have a two-letter code. */
function properNames() {
  const names = (type, codes) => {
    const english = new Intl.DisplayNames('en', { type, fallback: 'none' })
    return codes.flatMap((code) => english.of(code) ?? [])
  }
  const codes = longer(LETTERS)
  const all = [
    ...names(
      'region',
      codes.map((code) => code.toUpperCase()),
    ),
    ...names('language', codes),
  ]
  return [
    ...new Set(
      all
        .filter((name) => !NO_SURE_NAME.test(name))
        .map((name) => name.replace(/ (\(|- |SAR ).*/, '').replace(' & ', ' and ')),
    ),
  ]
}

/** The bundler keeps a comment that starts with `/*!`, so the credit travels with the table. */
async function writeTable(name, credit, make) {
  const file = join(folder, name)
  const inputs = [__filename, require.resolve('unicode2latex')]
  if (existsSync(file) && inputs.every((input) => statSync(input).ctimeMs < statSync(file).mtimeMs)) return
  writeFileSync(
    file,
    `/*! ${credit} */\nmodule.exports = JSON.parse(${JSON.stringify(JSON.stringify(await make()))})\n`,
  )
}

module.exports = async function buildTables() {
  await writeTable('tex-symbols.js', 'TeX symbols from unicode2latex, by Emiliano Heyns. ISC licence.', texSymbols)
  await writeTable('language-names.js', 'Names of languages from CLDR, © Unicode, Inc. Unicode licence.', languageNames)
  await writeTable('proper-names.js', 'Names of countries from CLDR, © Unicode, Inc. Unicode licence.', properNames)
}
