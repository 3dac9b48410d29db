const assert = require('node:assert/strict')
const fc = require('fast-check')
const { register } = require('../..')
const { LIBRARY } = require('../support/folders')
const { asciidoctor } = require('../support/host')
const { PROSE_HEADER, PROSE_STYLES, prose } = require('../support/prose')

const CITATION = /<span class="citation">(?:(?!<\/?span)[\s\S]|<span[^>]*>(?:(?!<\/?span)[\s\S])*<\/span>)*<\/span>/g
const NOTE = /<div class="footnote" id="_footnotedef_(\d+)">\n<a [^>]*>\d+<\/a>\. ([\s\S]*?)\n<\/div>/g

/** Each paragraph's markup without citations and white space. The author's own footnotes stand in the place of their marks. */
function withoutCitations(html) {
  const [body, notes = ''] = html.replace(CITATION, '').split('<div id="footnotes">')
  const texts = new Map([...notes.matchAll(NOTE)].map(([, number, text]) => [number, text.trim()]))
  return body
    .replace(/<sup class="footnote">\[<a id="_footnoteref_(\d+)".*?<\/sup>/g, (_, number) =>
      texts.get(number) ? `{${texts.get(number)}}` : '',
    )
    .replace(/\s/g, '')
    .split('<divclass="paragraph">')
}

/** Asciidoctor itself takes a dash or a closing mark into a bare address, unless a citation stands in between. */
const isGarbled = (html) => /href="[^"]*(?:&#|&gt;|<|\[)/.test(html)

async function convert(text, options) {
  const logger = asciidoctor.MemoryLogger.create()
  asciidoctor.LoggerManager.setLogger(logger)
  const registry = asciidoctor.Extensions.create()
  if (options) register(registry, { library: LIBRARY, ...options })
  const html = await asciidoctor.convert(PROSE_HEADER + text, { extension_registry: registry })
  assert.deepEqual(
    logger
      .getMessages()
      .map((message) => message.getText())
      .filter((text) => /cite|key/.test(text)),
    [],
  )
  return html
}

describe('prose with citations anywhere in it', () => {
  const numRuns = Number(process.env.PROSE_RUNS ?? 10)
  const choices = [
    ...PROSE_STYLES.map((style) => ({ style })),
    { style: 'nature', notesAfterPunctuation: true },
    { style: 'oscola', notesAfterPunctuation: true },
  ]
  choices.forEach((options, index) => {
    it(`reads as it does without them, with ${JSON.stringify(options)}`, async function () {
      this.timeout(0)
      // One document holds many paragraphs, because most of the time goes into loading the style.
      const property = fc.asyncProperty(
        fc.array(prose(), { minLength: 1, maxLength: 20, size: 'max' }),
        async (texts) => {
          const cited = await convert(texts.map((text) => text.cited).join('\n\n'), options)
          const bare = await convert(texts.map((text) => text.bare).join('\n\n'))
          const [actual, expected] = [cited, bare].map(withoutCitations)
          const isSound = (_, index) => !isGarbled(expected[index])
          assert.deepEqual(actual.filter(isSound), expected.filter(isSound))
        },
      )
      await fc.assert(property, { seed: 11 + index, numRuns })
    })
  })
})
