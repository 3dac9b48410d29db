// Stands in for a later Asciidoctor.js 4 by taking members away from the objects of one document.
const assert = require('node:assert/strict')
const { scanSource } = require('../../src/asciidoctor/inspect')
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

function hideHeader(document) {
  delete document.header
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
    ...['context', 'caption', 'blocks', 'subs'].map((member) => [member, blocks, 'Kept cite:[KEY]']),
    ['level', blocks, '== Kept cite:[KEY]'],
    ['rawTitle', blocks, 'Kept cite:[KEY]'],
    ['lines', blocks, 'Kept cite:[KEY]'],
    ['_text', items, '* Kept cite:[KEY]'],
    ['_subs', cells, TABLE],
    ['innerDocument', cells, TABLE],
  ]) {
    it(`names ${member} in an error, and still converts the document`, async () => {
      const { text, messages } = await convertLacking(member, siblingsIn, source.replace('KEY', key))
      assert.equal(messages.length, 1)
      assert.match(messages[0], /^ERROR citations are not rendered: .* not support this Asciidoctor\.js/)
      assert.ok(messages[0].includes(`has no "${member}"`), messages[0])
      assert.ok(text.startsWith(`Kept cite:[${key}]`), text)
    })
  }

  it('says so if it lacks the member in which a document has its title', async () => {
    const { messages } = await convertBetween('treeProcessor', hideHeader, () => {}, `= On cite:[${key}]`)
    assert.match(messages.join('\n'), /^ERROR citations are not rendered: .*has no "header"/)
  })

  it('does not let our own commands take such a document for one without macros', async () => {
    const extend = (registry) =>
      registry.treeProcessor(function () {
        this.process(hideHeader)
      })
    await assert.rejects(scanSource(asciidoctor, `cite:[${key}]`, { attributes: {}, extend }), /has no "header"/)
  })

  describe('of its attribute entries', () => {
    const SOURCE = `First.\n\n:bibtex-style: apa\n\ncite:[${key}]`
    const convertAfter = (change) => convertBetween('treeProcessor', change, () => {}, SOURCE)

    it('still takes the style from them, however they are stored', async () => {
      const { text, messages } = await convertAfter((document) => {
        const { attributes } = document.blocks[1]
        const [stored] = Object.getOwnPropertySymbols(attributes)
        attributes.settings = attributes[stored].map(({ name, value }) => [name, value])
        delete attributes[stored]
        document.playbackAttributes = function ({ settings = [] }) {
          for (const [name, value] of settings) this.attributes[name] = value
        }
      })
      assert.deepEqual([text, messages], ['First. (Ash, 2001)', []])
    })

    it('says so if it cannot read them', async () => {
      const { messages } = await convertAfter((document) => {
        const { playbackAttributes } = document
        document.applyEntries = playbackAttributes
        document.playbackAttributes = function (attributes) {
          this.applyEntries(attributes)
        }
      })
      assert.match(messages.join('\n'), /^ERROR citations are not rendered: .*"playbackAttributes"/)
    })
  })

  it('warns if citations from a later extension cannot be waited for', async () => {
    const copyProcessors = (document) => {
      const registry = document.getExtensions()
      registry.treeProcessor(function () {
        this.process(() => {})
      })
      registry.getTreeProcessors = () => [...registry.treeProcessors()]
    }
    const { text, messages } = await convertBetween('preprocessor', copyProcessors, () => {}, `cite:[${key}]`)
    assert.equal(text, '[1]')
    assert.match(messages.join('\n'), /^WARN citations that other extensions add are not rendered/)
  })

  it("warns if it does not get a list's attributes as text", async () => {
    const dropOption = (document) => {
      document.getExtensions().findBlockMacroExtension('bibliography').config.content_model = 'attributes'
      document.getExtensions().findBlockMacroExtension('bibliography').config.contentModel = 'attributes'
    }
    const { messages } = await convertBetween('preprocessor', dropOption, () => {}, 'bibliography::[style=apa]')
    assert.match(messages.join('\n'), /^WARN the attributes of bibliography::\[\] are ignored/)
  })

  it('renders citations without the lines of the source, and says so', async () => {
    const { text, messages } = await convertWithOddReader(`Kept cite:[${key}]`)
    assert.equal(text, 'Kept [1]')
    assert.match(messages.join('\n'), /^WARN messages about citations lack their lines: .*has no "processLine"/)
  })

  it('says nothing of the reader in a document without macros', async () => {
    assert.deepEqual(await convertWithOddReader('Kept'), { text: 'Kept', messages: [] })
  })
})
