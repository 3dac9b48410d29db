// Usage: npm run bench -- [--rounds N] [--csl FILE] [--beside PACKAGE] [--keep FOLDER] [word ...]
// Words pick workloads by name. --csl adds the paper in that style, beside the paper in the bundled apa.
// --beside compares with another build of this package, such as the last release, given as its folder.
// --keep leaves the inputs in that folder, for profiling.
const { execFileSync } = require('node:child_process')
const { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } = require('node:fs')
const { cpus, tmpdir } = require('node:os')
const { join, resolve } = require('node:path')
const { parseArgs } = require('node:util')
require('tsx/cjs')
const { bundledCatalogue } = require('../src/node/catalogue')
const { antoraCommand, createRepository, writePlaybook } = require('../test/support/antora-site')
const { root, writeFiles } = require('../test/support/folders')
const { measure } = require('./measure')
const { chapters, citations, document, library, paragraphs, withNewWork } = require('./workloads')

const { values, positionals } = parseArgs({
  options: {
    rounds: { type: 'string', default: '7' },
    csl: { type: 'string' },
    beside: { type: 'string' },
    keep: { type: 'string' },
  },
  allowPositionals: true,
})

const LINK = './node_modules/asciidoctor-bibtex'
const asTyped = (path) => resolve(process.env.INIT_CWD ?? '.', path)

const SIZES = {
  paper: { size: 200, works: 50, count: 100 },
  thesis: { size: 2000, works: 500, count: 1500 },
  large: { size: 20000, works: 50, count: 100 },
  tenfold: { size: 20000, works: 5000, count: 15000 },
}

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
function toXml(node) {
  if (typeof node === 'string') return escaped(node)
  const attributes = Object.entries(node.attrs).map(([name, value]) => ` ${name}="${escaped(value)}"`)
  const namespace = node.name === 'style' ? ' xmlns="http://purl.org/net/xbiblio/csl"' : ''
  return `<${node.name}${namespace}${attributes.join('')}>${node.children.map(toXml).join('')}</${node.name}>`
}

const asciidoctor = [process.execPath, join(root, 'node_modules/asciidoctor/bin/asciidoctor')]

function writeWork(folder, name) {
  const cited = citations(SIZES[name])
  writeFiles(folder, {
    [`${name}.bib`]: library(SIZES[name].size),
    [`${name}.adoc`]: document(cited, 'asciidoc'),
    [`${name}.md`]: document(cited, 'markdown'),
    [`${name}-uncited.adoc`]: document(cited, 'uncited'),
  })
}

const plain = (file) => ({ name: 'Asciidoctor.js alone', command: [...asciidoctor, '-o', 'plain.html', file] })
function ours(work, style, { cache = false, file = `${work}.adoc` } = {}) {
  const attributes = [`bibtex-file=${work}.bib`, `bibtex-style=${style}`, `bibtex-cache=${cache}`]
  return {
    name: `${work}, ${style}`,
    command: [...asciidoctor, '-r', LINK, ...attributes.flatMap((one) => ['-a', one]), '-o', 'ours.html', file],
  }
}

/** pandoc gets the very style that we bundle, and links its citations as we do. */
function againstPandoc(work, style) {
  return (folder) => {
    writeWork(folder, work)
    writeFiles(folder, { 'style.csl': toXml(bundledCatalogue.findStyle(style).tree) })
    const options = ['--citeproc', '--csl=style.csl', `--bibliography=${work}.bib`, '-M', 'link-citations', '-s']
    return [ours(work, style), { name: 'pandoc', command: ['pandoc', ...options, '-o', 'pandoc.html', `${work}.md`] }]
  }
}

function tenfold(style) {
  return (folder) => {
    for (const work of ['tenfold', 'thesis']) writeWork(folder, work)
    return [ours('tenfold', style), ours('thesis', style)]
  }
}

function rebuild(folder) {
  writeWork(folder, 'thesis')
  const before = () => appendFileSync(join(folder, 'thesis.adoc'), '\nOne more sentence.\n')
  return [
    { ...ours('thesis', 'apa', { cache: true }), before, env: { XDG_CACHE_HOME: join(folder, 'cache') } },
    plain('thesis.adoc'),
  ]
}

/** Each run cites one more work, at the start, so that it comes first in the order of appearance. */
function newWork(style) {
  return (folder) => {
    writeWork(folder, 'thesis')
    const path = join(folder, 'thesis.adoc')
    let runs = 0
    const before = () => writeFileSync(path, withNewWork(readFileSync(path, 'utf8'), runs++))
    return [
      { ...ours('thesis', style, { cache: true }), before, env: { XDG_CACHE_HOME: join(folder, 'cache') } },
      plain('thesis.adoc'),
    ]
  }
}

function newWorkInLiveProcess(folder) {
  writeWork(folder, 'thesis')
  const command = (edit) => [process.execPath, join(__dirname, 'live-process.js'), edit]
  return [
    { command: command('work'), timesItself: true },
    { name: 'a prose edit', command: command('prose'), timesItself: true },
  ]
}

function chapterLists(folder) {
  writeWork(folder, 'thesis')
  const cited = citations(SIZES.thesis)
  writeFiles(folder, { 'chapters.adoc': chapters(cited, 60, true), 'whole.adoc': chapters(cited, 60, false) })
  return [
    ours('thesis', 'apa', { file: 'chapters.adoc' }),
    { ...ours('thesis', 'apa', { file: 'whole.adoc' }), name: 'one list' },
  ]
}

function manyLists(folder) {
  writeWork(folder, 'thesis')
  const cited = Array.from({ length: 1000 }, (_, index) => [{ key: `k${index}` }])
  writeFiles(folder, { 'many.adoc': chapters(cited, 500, true), 'whole.adoc': chapters(cited, 500, false) })
  return [
    ours('thesis', 'apa', { file: 'many.adoc' }),
    { ...ours('thesis', 'apa', { file: 'whole.adoc' }), name: 'one list' },
  ]
}

function unknownKeys(folder) {
  writeWork(folder, 'large')
  const citing = (keyOf) =>
    document(
      Array.from({ length: 2000 }, (_, index) => [{ key: keyOf(index * 10) }]),
      'asciidoc',
    )
  writeFiles(folder, { 'unknown.adoc': citing((n) => `x${n}y`), 'known.adoc': citing((n) => `k${n}`) })
  return [
    { ...ours('large', 'ieee', { file: 'unknown.adoc' }), warns: true },
    { ...ours('large', 'ieee', { file: 'known.adoc' }), name: 'known keys' },
  ]
}

function noMacro(folder) {
  writeWork(folder, 'thesis')
  return [ours('thesis', 'ieee', { file: 'thesis-uncited.adoc' }), plain('thesis-uncited.adoc')]
}

function styleFile(folder) {
  writeWork(folder, 'paper')
  writeFiles(folder, { 'given.csl': readFileSync(asTyped(values.csl)) })
  return [ours('paper', 'given.csl'), ours('paper', 'apa')]
}

function antora(syntax) {
  return (folder) => {
    const cited = citations({ size: 4000, works: 1000, count: 5000 })
    const files = {
      'antora.yml': 'name: docs\nversion: ~\nnav: [modules/ROOT/nav.adoc]\n',
      'modules/ROOT/examples/refs.bib': library(4000),
    }
    const pages = Array.from({ length: 1000 }, (_, page) => `page-${page}.adoc`)
    pages.forEach((name, page) => {
      files[`modules/ROOT/pages/${name}`] =
        `= Page ${page}\n\n${paragraphs(cited.slice(page * 5, page * 5 + 5), syntax, page)}`
    })
    if (syntax === 'asciidoc') files['modules/ROOT/pages/references.adoc'] = '= References\n\nbibliography::[]\n'
    // Every page prints the navigation, and one of all pages would dwarf the rest of the build.
    files['modules/ROOT/nav.adoc'] = pages
      .slice(0, 50)
      .map((name) => `* xref:${name}[]\n`)
      .join('')
    createRepository(folder, { main: files })
    writePlaybook(folder, 'with.json', {
      antora: { extensions: [{ require: 'asciidoctor-bibtex/antora', cache: false }] },
    })
    writePlaybook(folder, 'without.json', {})
    return [
      { command: antoraCommand('3.2', 'with.json') },
      { name: 'Antora alone', command: antoraCommand('3.2', 'without.json') },
    ]
  }
}

const WORKLOADS = [
  ['paper, ieee', againstPandoc('paper', 'ieee')],
  ['thesis, ieee', againstPandoc('thesis', 'ieee')],
  ['thesis, apa', againstPandoc('thesis', 'apa')],
  ['large library, ieee', againstPandoc('large', 'ieee')],
  ['tenfold, ieee', tenfold('ieee')],
  ['tenfold, apa', tenfold('apa')],
  ['prose edit, apa', rebuild],
  ['new work, apa', newWork('apa')],
  ['new work, ieee', newWork('ieee')],
  ['live process, apa', newWorkInLiveProcess],
  ['60 chapters, apa', chapterLists],
  ['500 lists, apa', manyLists],
  ['unknown keys', unknownKeys],
  ['no macro', noMacro],
  ...(values.csl ? [['style file', styleFile]] : []),
  ['antora, ieee', antora('asciidoc')],
  ['antora, no macro', antora('uncited')],
]

/** A workload's contenders, in a new folder where `build` is installed. */
function install(build, folder, prepare) {
  mkdirSync(join(folder, 'node_modules'), { recursive: true })
  symlinkSync(build, join(folder, LINK), 'junction')
  return prepare(folder).map((contender) => ({ ...contender, cwd: folder }))
}

const pandoc = execFileSync('pandoc', ['--version'], { encoding: 'utf8' }).split('\n')[0]
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node.js ${process.version}, ${pandoc}; medians of ${values.rounds} runs\n`,
)
const figures = ({ seconds, megabytes }) => `${seconds.toFixed(2).padStart(6)} s ${megabytes.toFixed(0).padStart(4)} MB`
for (const [name, prepare] of WORKLOADS) {
  if (positionals.length && !positionals.some((word) => name.includes(word))) continue
  const folder = mkdtempSync(join(values.keep ? asTyped(values.keep) : tmpdir(), `${name.replace(/\W+/g, '-')}-`))
  const contenders = install(root, join(folder, 'own'), prepare)
  if (values.beside) {
    const [same] = install(asTyped(values.beside), join(folder, 'beside'), prepare)
    contenders[1] = { ...same, name: 'the other build' }
  }
  const [own, other] = measure(contenders, Number(values.rounds))
  const ratio = own.seconds / other.seconds
  console.log(
    `${name.padEnd(20)} ${figures(own)}   ${contenders[1].name.padEnd(21)} ${figures(other)}   ${ratio.toFixed(2).padStart(5)} ×, in CPU time ${(own.cpuSeconds / other.cpuSeconds).toFixed(2)} ×`,
  )
  if (!values.keep) rmSync(folder, { recursive: true })
}
