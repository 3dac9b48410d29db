// Converts one sample in every bundled style, or in every one of a folder, and reports each kind of fault. It also
// checks the properties that test/render/properties.test.js holds for a few styles.
// Usage: npm run styles -- [--styles-dir FOLDER] [NAME...]
const { existsSync, readdirSync, readFileSync } = require('node:fs')
const { basename, join, resolve } = require('node:path')
const { parseArgs } = require('node:util')
const { convert, Extensions, LoggerManager, MemoryLogger } = require('@asciidoctor/core')
require('tsx/cjs')
const { register } = require('..')
const { SOFT_STOP } = require('../src/core/model/markers')
const { independentStyles } = require('../src/node/catalogue')
const { citationFaults } = require('../test/support/citation-faults')
const { LIBRARY } = require('../test/support/folders')
const { linkFaults, textOf } = require('../test/support/html')

const SAMPLE = `A cite:[ash] B citenp:[birch] C cite:[cedar(5959)] D cite:See[ash2,dane] E cite:[elm(Clause 6.1(b))] F cite:[fir]

bibliography::[]`
const KEYS = ['ash', 'birch', 'cedar', 'ash2', 'dane', 'elm', 'fir']

const CHECKS = {
  placeholder: (text) => /NO_PRINTED_FORM|STYLE ERROR|undefined|\bNaN\b|\[object|cite(?:np)?:|\bw\d\b/.test(text),
  'leaked mark': (_, html) => /[\ufdd0-\ufdef\u0096\u0097]/.test(html) || html.includes(SOFT_STOP),
  'leaked tag': (text) => /<\/?(?:i|b|em|span|div|sup|sub|sc)\b[^<>]*>/.test(text),
  'lost link': (_, html, listed) => listed.some((key) => !html.includes(`href="#${key}"`)),
  'bad link': (_, html) => linkFaults(html).length > 0,
  'lost locator': (text) => !text.includes('5959') || !/Clause 6\.1\(b\)/i.test(text),
  'label on a free locator': (text) => /\b(?:pp?|S)\. ?Clause/.test(text),
  // A raised number follows the word with no space.
  'lost pretext': (text, html) => !text.includes('See ') && !/See(?:<[^<>]*>)*<sup>/.test(html),
}

const foldersOf = (stylesDir) => [stylesDir, join(stylesDir, 'styles')].filter(existsSync)

/** The name of a bundled style, or the XML of one in the folder. */
function sourceOf(style, stylesDir) {
  const file =
    stylesDir &&
    foldersOf(stylesDir)
      .map((folder) => join(folder, `${style}.csl`))
      .find(existsSync)
  return file ? readFileSync(file, 'utf8').trimStart() : style
}

async function faultsIn(style, stylesDir, seed) {
  const logger = MemoryLogger.create()
  LoggerManager.setLogger(logger)
  const registry = register(Extensions.create(), { library: LIBRARY, style, stylesDir, cache: false })
  const html = await convert(SAMPLE, { extension_registry: registry })
  const messages = logger.getMessages().map((message) => message.getText())
  // Some styles have no entry for a type of work, or cite two works alike, and that is rightly warned of.
  const unlistedIn = (message) => /"(\w+)" is not listed: the style/.exec(message)?.[1]
  const listed = KEYS.filter((key) => !messages.some((message) => unlistedIn(message) === key))
  const failed = Object.keys(CHECKS).filter((name) => CHECKS[name](textOf(html), html, listed))
  const unexpected = messages.filter((message) => !unlistedIn(message) && !message.endsWith('cannot tell them apart'))
  return [...unexpected, ...failed, ...citationFaults(sourceOf(style, stylesDir), seed)]
}

/** Those of the folder itself or of its `styles`, but not the dependent ones, which print as their parents do. */
function namesIn(stylesDir) {
  if (!stylesDir) return independentStyles().map(({ name }) => name)
  const files = foldersOf(stylesDir).flatMap((folder) => readdirSync(folder))
  const names = files.filter((file) => file.endsWith('.csl')).map((file) => basename(file, '.csl'))
  if (!names.length) throw new Error(`${stylesDir} holds no styles`)
  return names
}

async function main() {
  const { values, positionals } = parseArgs({ options: { 'styles-dir': { type: 'string' } }, allowPositionals: true })
  const stylesDir = values['styles-dir'] && resolve(values['styles-dir'])
  const names = positionals.length ? positionals : namesIn(stylesDir)
  let failed = 0
  for (const [seed, name] of names.entries()) {
    const faults = await faultsIn(name, stylesDir, seed).catch((cause) => [`crash: ${cause.message}`])
    if (faults.length) console.log(`${name}: ${faults.join('; ')}`)
    failed += faults.length ? 1 : 0
  }
  console.log(`${names.length - failed} passed, ${failed} failed`)
  process.exitCode = failed ? 1 : 0
}

main()
