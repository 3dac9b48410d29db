// Stands in for a later Asciidoctor.js 4 by taking members away from the objects of one document.
const assert = require('node:assert/strict')
const { register } = require('../..')
const { LIBRARY } = require('../support/folders')
const { asciidoctor, version } = require('../support/host')
const { textOf } = require('../support/html')

/** The same object, but `in` and reading find no `member`. */
const without = (object, member) =>
  new Proxy(object, {
    has: (target, name) => name !== member && name in target,
    get(target, name) {
      const value = name === member ? undefined : target[name]
      return typeof value === 'function' && name !== 'constructor' ? value.bind(target) : value
    },
  })

/** Registers one processor of that kind before ours, and one after. */
async function convertBetween(kind, before, after, source) {
  const logger = asciidoctor.MemoryLogger.create()
  asciidoctor.LoggerManager.setLogger(logger)
  const registry = asciidoctor.Extensions.create()
  const add = (process) =>
    registry[kind](function () {
      this.process(process)
    })
  add(before)
  register(registry, { library: LIBRARY })
  add(after)
  const html = await asciidoctor.convert(source, { extension_registry: registry })
  return { text: textOf(html), messages: logger.getMessages().map((one) => `${one.getSeverity()} ${one.getText()}`) }
}

function convertLacking(member, siblingsIn, source) {
  const hide = (document) => {
    const siblings = siblingsIn(document)
    siblings[0] = without(siblings[0], member)
  }
  return convertBetween('treeProcessor', hide, () => {}, source)
}

function convertWithOddReader(source) {
  let original
  const hide = (_, reader) => {
    original = reader
    return without(reader, 'processLine')
  }
  return convertBetween('preprocessor', hide, () => original, source)
}

;(version === '4' ? describe : describe.skip)('an Asciidoctor.js 4 that lacks a member', () => {
  const blocks = (document) => document.blocks
  const items = (document) => document.blocks[0].blocks
  const cells = (document) => document.blocks[0].rows.body[0]
  const TABLE = '|===\n|Kept cite:[KEY]\n|==='
  const key = /@\w+\{([^,]+),/.exec(LIBRARY)[1]

  for (const [member, siblingsIn, source] of [
    ['rawTitle', blocks, 'Kept cite:[KEY]'],
    ['lines', blocks, 'Kept cite:[KEY]'],
    ['applyHeaderSubs', blocks, '.Kept cite:[KEY]\nText.'],
    ['_text', items, '* Kept cite:[KEY]'],
    ['_convertedText', items, '* Kept cite:[KEY]'],
    ['_subs', cells, TABLE],
    ['innerDocument', cells, TABLE],
  ]) {
    it(`names ${member} in an error, and still converts the document`, async () => {
      const { text, messages } = await convertLacking(member, siblingsIn, source.replace('KEY', key))
      assert.equal(messages.length, 1)
      assert.match(messages[0], /^ERROR citations are not rendered: .* not support Asciidoctor\.js 4\.\d/)
      assert.ok(messages[0].includes(`has no "${member}"`), messages[0])
      assert.ok(text.startsWith(`Kept cite:[${key}]`), text)
    })
  }

  it('renders citations without the lines of the source, and says so', async () => {
    const { text, messages } = await convertWithOddReader(`Kept cite:[${key}]`)
    assert.equal(text, 'Kept [1]')
    assert.match(messages.join('\n'), /^WARN messages about citations lack their lines: .*has no "processLine"/)
  })

  it('says nothing of the reader in a document without macros', async () => {
    assert.deepEqual(await convertWithOddReader('Kept'), { text: 'Kept', messages: [] })
  })
})
