// Builds small sites with the real Antora, and reads what they publish.
const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { antoraCommand, createRepository, linkPackage, writePlaybook } = require('./antora-site')
const { folderWith } = require('./folders')
const { linksIn, textOf } = require('./html')

const VERSIONS = ['3.1', '3.2']
const EXTENSION = 'asciidoctor-bibtex/antora'
const FILE_ORDER = require.resolve('./antora-file-order')
const REFERENCES = '= Refs\n\nbibliography::[]'
/** Another work under a key that the sample library has. */
const OTHER = '@book{ash, author={Oak, Om}, title={Other}, publisher={P}, year=1990}'

/** The files of a component, from paths under modules/. */
function component({ name = 'docs', version = '~', attributes = {}, folder = '' }, modules) {
  const nav = Object.keys(modules)
    .filter((path) => path.endsWith('nav.adoc'))
    .map((path) => `modules/${path}`)
  const descriptor = `name: ${name}\ntitle: ${name}\nversion: ${version}\nnav: ${JSON.stringify(nav)}\nasciidoc: ${JSON.stringify({ attributes })}\n`
  return Object.fromEntries([
    [`${folder}antora.yml`, descriptor],
    ...Object.entries(modules).map(([path, content]) => [`${folder}modules/${path}`, content]),
  ])
}

/** The playbook's content for components in folders of their own. */
const IN_FOLDERS = { sources: [{ url: './content.git', branches: '*', start_paths: '*' }] }

/** An Antora extension that replaces generator functions. `f` holds those that were in force. */
const replacing = (functions) =>
  `module.exports.register = function () { this.once('contextStarted', () => {
    const f = this.getFunctions(); this.replaceFunctions({ ${functions} }) }) }`

function buildWith(version, branches, playbook = {}, besidePlaybook = {}) {
  const folder = folderWith(besidePlaybook)
  createRepository(folder, branches)
  linkPackage(folder)
  writePlaybook(folder, 'playbook.json', { antora: { extensions: [EXTENSION] }, ...playbook })
  const [program, ...args] = antoraCommand(version, 'playbook.json')
  const { stdout, stderr, status } = spawnSync(program, [...args, '--extension', FILE_ORDER], {
    cwd: folder,
    encoding: 'utf8',
  })
  assert.equal(stderr, '')
  const log = stdout
    .split('\n')
    .filter(Boolean)
    .map(JSON.parse)
    .map(({ level, file, msg }) => `${level} ${file?.path}:${file?.line} ${msg}`)
  const html = (path) => readFileSync(join(folder, 'site', path), 'utf8')
  const article = (path) => /<article[\s\S]*<\/article>/.exec(html(path))[0]
  return {
    folder,
    status,
    log,
    html,
    text: (path) => textOf(article(path)),
    links: (path) => linksIn(article(path)).filter((link) => !link.startsWith(' →')),
  }
}

module.exports = { buildWith, component, EXTENSION, IN_FOLDERS, OTHER, REFERENCES, replacing, VERSIONS }
