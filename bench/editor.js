// Times the language server over its protocol, with a library of 20,000 entries. Usage: node bench/editor.js
// Each timed request follows a keystroke, as in an editor, while the checks run in the background.
const { mkdtempSync, realpathSync, rmSync, writeFileSync } = require('node:fs')
const { cpus, tmpdir } = require('node:os')
const { join } = require('node:path')
const { setTimeout: pause } = require('node:timers/promises')
const { Editor } = require('../test/lsp/editor')
const { citations, library, paragraphs } = require('./workloads')

const ENTRIES = 20000
const CHAPTERS = 10
const CITATIONS = 1000
const QUERIES = ['k1234', 'berdan', 'tide 1999', 'coastal sediment flow', 'zoe']
const KEYSTROKE_MS = 80
const BURST = 'chicago-notes-bibliography'
const ROUNDS = 5
const CHAPTER_NAMES = Array.from({ length: CHAPTERS }, (_, index) => `chapter-${index}.adoc`)

const quantile = (values, share) => Math.round(values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1])

function writeBook(folder, style) {
  const cited = citations({ size: ENTRIES, works: 300, count: CITATIONS })
  const share = CITATIONS / CHAPTERS
  CHAPTER_NAMES.forEach((name, index) => {
    writeFileSync(join(folder, name), paragraphs(cited.slice(index * share, (index + 1) * share), 'asciidoc'))
  })
  const includes = CHAPTER_NAMES.map((name) => `include::${name}[]\n`).join('\n')
  const header = `= Tides\n:bibtex-file: library.bib\n:bibtex-style: ${style}\n`
  writeFileSync(join(folder, 'book.adoc'), `${header}\n${includes}\nbibliography::[]\n`)
  return CHAPTER_NAMES[CHAPTERS >> 1]
}

async function timed(times, action, isRight) {
  const start = performance.now()
  const result = await action()
  times.push(performance.now() - start)
  if (!isRight(result)) throw new Error(`wrong answer: ${JSON.stringify(result)}`)
}

async function measure(folder, style) {
  const chapter = writeBook(folder, style)
  const times = { 'first completion': [], completion: [], hover: [], diagnostics: [] }
  const editor = await Editor.start(folder)
  const text = editor.textOf(chapter)
  const complete = (typed) => editor.labels(chapter, `${text}See cite:[${typed}|].\n`)
  const hover = async (key) => {
    await editor.write(chapter, `${text}See cite:[${key}].\n`)
    return editor.hover(chapter, `See cite:[|${key}]`)
  }
  const hasItems = (labels) => labels.length > 0
  await timed(times['first completion'], () => complete(''), hasItems)
  await hover('k0')
  await editor.check(chapter, text)
  for (const query of QUERIES) {
    for (let length = 0; length <= query.length; length++) {
      await timed(times.completion, () => complete(query.slice(0, length)), hasItems)
      await pause(KEYSTROKE_MS)
    }
    // Long enough for a check to start.
    await pause(4 * KEYSTROKE_MS)
  }
  for (let index = 1; index <= 50; index++) {
    await timed(
      times.hover,
      () => hover(`k${index * 397}`),
      (value) => /\d{4}/.test(value),
    )
    await pause((index % 10 ? 1 : 4) * KEYSTROKE_MS)
  }
  await editor.check(chapter, text)
  for (let index = 0; index < 5; index++) {
    await timed(
      times.diagnostics,
      () => editor.check(chapter, `${text}cite:[unknown${index}]`),
      (all) => all.length === 1,
    )
  }
  await editor.stop()
  return times
}

/** What the server spends on an action, up to the diagnostics that follow it. */
async function measureWork(folder) {
  writeBook(folder, 'apa')
  const editor = await Editor.start(folder, { isMetered: true })
  const book = editor.textOf('book.adoc')

  /** Types the last `keys` letters of a header line, and asks for completion after each without waiting. */
  async function type(line, keys) {
    const answers = []
    for (let length = line.length - keys + 1; length <= line.length; length++) {
      const typed = line.slice(0, length)
      await editor.write('book.adoc', book.replace('\n\n', `\n${typed}\n\n`))
      answers.push(editor.ask('completion', 'book.adoc', `\n${typed}|`))
      await pause(KEYSTROKE_MS)
    }
    await Promise.all(answers)
  }
  async function openChapters() {
    await Promise.all(CHAPTER_NAMES.map((name) => editor.write(name)))
    for (const name of CHAPTER_NAMES) await editor.diagnostics(name)
  }
  const actions = {
    "1 key of a style's name": () => type(`:bibtex-style: ${BURST}`, 1),
    [`${BURST.length} keys of a style's name`]: () => type(`:bibtex-style: ${BURST}`, BURST.length),
    '1 key of an attribute': () => type(`:keywords: ${BURST}`, 1),
    [`${BURST.length} keys of an attribute`]: () => type(`:keywords: ${BURST}`, BURST.length),
    [`opening ${CHAPTERS} unchanged chapters`]: openChapters,
  }

  const rows = {}
  for (const [name, action] of Object.entries(actions)) {
    const [times, parses] = [[], []]
    for (let round = 0; round < ROUNDS; round++) {
      for (const open of editor.texts.keys()) if (open !== 'book.adoc') await editor.close(open)
      await editor.check('book.adoc', book)
      await editor.ask('completion', CHAPTER_NAMES[0], 'cite:[|')
      const before = { time: await editor.cpuMilliseconds(), parses: editor.parses }
      await action()
      await editor.diagnostics('book.adoc')
      times.push((await editor.cpuMilliseconds()) - before.time)
      parses.push(editor.parses - before.parses)
    }
    rows[name] = { 'median processor time': quantile(times, 0.5), 'median parses': quantile(parses, 0.5) }
  }
  await editor.stop()
  return rows
}

async function main() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bibtex-bench-')))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  writeFileSync(join(folder, 'library.bib'), library(ENTRIES))
  console.log(`${ENTRIES} entries; one of ${CHAPTERS} chapters of a book with ${CITATIONS} citations`)
  console.log(`Node.js ${process.version}, ${cpus().length} x ${cpus()[0].model}; milliseconds`)
  const rows = {}
  for (const style of ['ieee', 'apa']) {
    for (const [name, times] of Object.entries(await measure(folder, style))) {
      const at = (share) => quantile(times, share)
      rows[`${name}, ${style}`] = { requests: times.length, median: at(0.5), '95%': at(0.95), slowest: at(1) }
    }
  }
  console.table(rows)
  console.table(await measureWork(folder))
}

main()
