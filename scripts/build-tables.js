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

/** Without the alphabets of unicode-math, such as \mbfA, which lie beyond the first plane and which libraries hardly use. */
async function texSymbolsForBrowser() {
  const tables = await texSymbols()
  const common = Object.entries(tables.symbols).filter(([, text]) => text.codePointAt(0) <= 0xffff)
  return { ...tables, symbols: Object.fromEntries(common) }
}

/** The bundler keeps a comment that starts with `/*!`, so the credit travels with the table. */
async function writeTable(name, credit, make) {
  const file = join(folder, name)
  const inputs = [__filename, cldrNames, require.resolve('unicode2latex')]
  if (existsSync(file) && inputs.every((input) => statSync(input).ctimeMs < statSync(file).mtimeMs)) return
  writeFileSync(
    file,
    `/*! ${credit} */\nmodule.exports = JSON.parse(${JSON.stringify(JSON.stringify(await make()))})\n`,
  )
}

module.exports = async function buildTables() {
  const cldr = () => require('tsx/cjs/api').require(cldrNames, __filename)
  await writeTable('tex-symbols.js', TEX_CREDIT, texSymbols)
  await writeTable('tex-symbols.browser.js', TEX_CREDIT, texSymbolsForBrowser)
  await writeTable('language-names.js', CLDR_CREDIT, () => cldr().languageNames())
  await writeTable('proper-names.js', CLDR_CREDIT, () => cldr().properNames())
}
