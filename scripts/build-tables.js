// Writes the tables that reading a library takes from others into src/core/library/generated/: TeX's symbols from
// unicode2latex, and the names of languages and countries from the Unicode CLDR data of Node.js.
const { existsSync, statSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')

const folder = join(__dirname, '../src/core/library/generated')
const cldrNames = join(__dirname, '../src/core/library/base/cldr-names.ts')

const TEX_CREDIT = 'TeX symbols from unicode2latex, by Emiliano Heyns. ISC licence.'
const CLDR_CREDIT = 'Names of languages and countries from CLDR, © Unicode, Inc. Unicode licence.'

/** Commands that draw over or under an argument, which the table lists as if they were signs. */
const DECORATION = /^(over|under)(brace|bracket|paren|line|bar)$/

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

/**
 * Without the alphabets of unicode-math, such as \mbfA, which lie beyond the first plane and which libraries hardly use.
 * Single signs are listed by their code, which compresses to two thirds. The module puts them back among the symbols.
 */
async function texSymbolsForBrowser() {
  const tables = await texSymbols()
  const symbols = {}
  const namesByCode = []
  for (const [name, text] of Object.entries(tables.symbols)) {
    const code = text.codePointAt(0)
    if (text.length === 1) namesByCode[code] = [...(namesByCode[code] ?? []), name]
    else if (code <= 0xffff) symbols[name] = text
  }
  const signs = namesByCode.map((names) => names.join(' ')).join(',')
  return `${moduleOf({ ...tables, symbols })}
'${signs}'.split(',').forEach((names, code) => {
  if (names) for (const name of names.split(' ')) module.exports.symbols[name] = String.fromCharCode(code)
})`
}

const moduleOf = (table) => `module.exports = JSON.parse(${JSON.stringify(JSON.stringify(table))});`

/** The bundler keeps a comment that starts with `/*!`, so the credit travels with the table. */
async function writeTable(name, credit, make) {
  const file = join(folder, name)
  const inputs = [__filename, cldrNames, require.resolve('unicode2latex')]
  if (existsSync(file) && inputs.every((input) => statSync(input).ctimeMs < statSync(file).mtimeMs)) return
  writeFileSync(file, `/*! ${credit} */\n${await make()}\n`)
}

module.exports = async function buildTables() {
  const cldr = () => require('tsx/cjs/api').require(cldrNames, __filename)
  await writeTable('tex-symbols.js', TEX_CREDIT, async () => moduleOf(await texSymbols()))
  await writeTable('tex-symbols.browser.js', TEX_CREDIT, texSymbolsForBrowser)
  await writeTable('language-names.js', CLDR_CREDIT, () => moduleOf(cldr().languageNames()))
  await writeTable('proper-names.js', CLDR_CREDIT, () => moduleOf(cldr().properNames()))
}
