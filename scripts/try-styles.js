// Converts one sample in every bundled style, and reports each kind of fault. Usage: npm run styles -- [name ...]
const { convert, Extensions, LoggerManager, MemoryLogger } = require('@asciidoctor/core')
require('tsx/cjs')
const { register } = require('..')
const { independentStyles } = require('../src/node/catalogue')
const { LIBRARY } = require('../test/support/folders')
const { linkFaults, textOf } = require('../test/support/html')

const SAMPLE = `A cite:[ash] B citenp:[birch] C cite:[cedar(5959)] D cite:See[ash2,dane] E cite:[elm(Clause 6.1(b))] F cite:[fir]

bibliography::[]`
const KEYS = ['ash', 'birch', 'cedar', 'ash2', 'dane', 'elm', 'fir']

const CHECKS = {
  placeholder: (text) => /NO_PRINTED_FORM|STYLE ERROR|undefined|\bNaN\b|\[object|cite(?:np)?:|\bw\d\b/.test(text),
  'leaked mark': (_, html) => /[\ufdd0-\ufdef\u0096\u0097]/.test(html),
  'leaked tag': (text) => /<\/?(?:i|b|em|span|div|sup|sub|sc)\b[^<>]*>/.test(text),
  'lost link': (_, html) => KEYS.some((key) => !html.includes(`href="#${key}"`)),
  'bad link': (_, html) => linkFaults(html).length > 0,
  'lost locator': (text) => !text.includes('5959') || !/Clause 6\.1\(b\)/i.test(text),
  'label on a free locator': (text) => /\b(?:pp?|S)\. ?Clause/.test(text),
  'lost pretext': (text) => !text.includes('See '),
}

async function faultsIn(style) {
  const logger = MemoryLogger.create()
  LoggerManager.setLogger(logger)
  const registry = register(Extensions.create(), { library: LIBRARY, style, cache: false })
  const html = await convert(SAMPLE, { extension_registry: registry })
  const messages = logger.getMessages().map((message) => message.getText())
  return [...messages, ...Object.keys(CHECKS).filter((name) => CHECKS[name](textOf(html), html))]
}

async function main() {
  const names = process.argv.length > 2 ? process.argv.slice(2) : independentStyles().map(({ name }) => name)
  let failed = 0
  for (const name of names) {
    const faults = await faultsIn(name).catch((cause) => [`crash: ${cause.message}`])
    if (faults.length) console.log(`${name}: ${faults.join('; ')}`)
    failed += faults.length ? 1 : 0
  }
  console.log(`${names.length - failed} passed, ${failed} failed`)
  process.exitCode = failed ? 1 : 0
}

main()
