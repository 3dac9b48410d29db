// Prints fixtures/approved/ in each style, as text in which a change is easy to read.
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { root } = require('./folders')
const { convert } = require('./host')
const { textOf } = require('./html')

const FOLDER = join(root, 'fixtures/approved')

/** The `bibtex-*` attributes behind each approved file. */
const SETTINGS = {
  alpha: { style: 'alpha' },
  apa: { style: 'apa' },
  'apa-adjusted': { style: 'apa', titles: 'sentence', shorthands: 'true' },
  'chicago-author-date': { style: 'chicago-author-date' },
  'chicago-notes': { style: 'chicago-fullnote-bibliography-with-ibid' },
  din: { style: 'din-1505-2' },
  ieee: { style: 'ieee' },
  mla: { style: 'modern-language-association' },
  nature: { style: 'nature' },
  oscola: { style: 'oscola' },
  plain: { style: 'plain' },
  vancouver: { style: 'vancouver' },
}

const MARKS = { em: '_', strong: '*', code: '`', sup: '^', sub: '~' }

/** Formatting in AsciiDoc's marks, a link as ⟨text → address⟩, and a no-break space as ·. */
function readable(html) {
  const marked = html
    .replace(/<a [^<>]*?href="([^"]*)"[^<>]*>([\s\S]*?)<\/a>/g, (_, address, text) =>
      text === address ? `⟨${text}⟩` : `⟨${text} → ${address}⟩`,
    )
    .replace(/<\/?(em|strong|code|sup|sub)>/g, (_, tag) => MARKS[tag])
  return textOf(marked.replace(/\u00a0|&#160;/g, '·'))
}

const fixture = (name) => readFileSync(join(FOLDER, name), 'utf8')

async function converted(source, libraries, settings) {
  const files = Object.fromEntries(libraries.map((name) => [name, fixture(name)]))
  const all = Object.entries({ ...settings, file: libraries.join(), tooltips: 'false', cache: 'false' })
  const attributes = Object.fromEntries(all.map(([name, value]) => [`bibtex-${name}`, value]))
  return convert(source, { files, attributes })
}

const entriesIn = (html) =>
  [...html.matchAll(/<li\b[^>]*>([\s\S]*?)<\/li>/g)].map(
    ([, entry]) => `${/ id="([^"]*)"/.exec(entry)[1]}: ${readable(entry)}`,
  )

/** Each line of the page beside what it prints, with the text of each note in the place of its mark. */
async function citations(settings) {
  const lines = fixture('citations.adoc').match(/^(?!\/\/).+/gm)
  const { html, messages } = await converted(`${lines.join('\n\n')}\n\nbibliography::[]`, ['cited.bib'], settings)
  const noteOf = (number) =>
    new RegExp(`id="_footnotedef_${number}">[\\s\\S]*?</a>\\. ([\\s\\S]*?)\\s*</div>`).exec(html)[1]
  const printed = [...html.matchAll(/<div class="paragraph">([\s\S]*?)<\/div>/g)].map(([, paragraph]) =>
    readable(
      paragraph.replace(/<sup class="footnote">.*?_footnotedef_(\d+).*?<\/sup>/g, (_, note) => `{${noteOf(note)}}`),
    ),
  )
  return [...lines.map((line, at) => `${line}\n    ${printed[at]}`), '', ...entriesIn(html), ...messages]
}

/** Without labels, so that one more entry changes one line. */
async function entries(settings) {
  const list = 'bibliography::[select=all,labels=false]'
  const { html, messages } = await converted(list, ['shapes.bib', 'shapes.json'], settings)
  return [...entriesIn(html), ...messages]
}

/** Each approved file's path, and a function that prints it anew. */
const APPROVED = Object.entries(SETTINGS).flatMap(([name, settings]) =>
  Object.entries({ citations, entries }).map(([kind, print]) => ({
    path: join(FOLDER, 'printed', `${name}.${kind}.txt`),
    print: async () => `${(await print(settings)).join('\n')}\n`,
  })),
)

module.exports = { APPROVED }
