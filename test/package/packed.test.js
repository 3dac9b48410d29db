const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { existsSync, readFileSync } = require('node:fs')
const { dirname, join } = require('node:path')
const { dependencies } = require('../../package.json')
const { LIBRARY, root, writeFiles } = require('../support/folders')
const { packedInstall } = require('../support/packed')

const IMPORTS = "import { Extensions } from '@asciidoctor/core'\nimport { register } from 'asciidoctor-bibtex'\n"
const coreOf = (host) => JSON.stringify(join(root, 'node_modules', host, 'node_modules/@asciidoctor/core'))
const HOST_IMPORTS = {
  2.2: `import create from ${coreOf('asciidoctor-2')}\nconst { Extensions } = create()`,
  3: `import create from ${coreOf('asciidoctor-3')}\nconst { Extensions } = create()`,
  4: "import { Extensions } from '@asciidoctor/core'",
}

describe('the packed package', () => {
  let folder
  let packed
  const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })
  const installed = (path = '') => join(folder, 'node_modules/asciidoctor-bibtex', path)
  const read = (path) => readFileSync(installed(path), 'utf8')

  function typeErrors(program, name = 'use.mts') {
    const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc')
    writeFiles(folder, { [name]: program })
    // Only the faults of the program and of our types count, not those within the host's own.
    const errors = node(tsc, '--noEmit', '--strict', '--module', 'nodenext', name).stdout.split(/^(?=\S)/m)
    return errors.filter((error) => !/^\S*@asciidoctor/.test(error)).join('')
  }

  before(() => {
    ;({ folder, packed } = packedInstall())
    writeFiles(folder, { 'refs.bib': LIBRARY, 'doc.adoc': ':bibtex-style: apa\n\ncite:[ash]\n\nbibliography::[]' })
  })

  it('is under 15 MB', () => assert.ok(packed.unpackedSize < 15e6, `${packed.unpackedSize}`))

  it('converts with its declared dependencies alone', () => {
    const host = join(root, 'node_modules/asciidoctor/bin/asciidoctor')
    const convert = () => node(host, '-r', installed(), '-a', 'bibtex-cache=false', '-e', '-o', '-', 'doc.adoc')
    const { stdout, stderr } = convert()
    assert.equal(stderr, '')
    assert.match(stdout, />Ash, 2001</)
  })

  it('has no script that npm would run, or warn of, when it is installed', () => {
    const { scripts } = JSON.parse(read('package.json'))
    assert.deepEqual(
      Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name)),
      [],
    )
  })

  it('has types that take good options and refuse bad ones', () => {
    const check = (options) => typeErrors(`${IMPORTS}register(Extensions.create(), ${options})`)
    assert.equal(check("{ style: 'apa', order: 'alphabetical', backlinks: true }"), '')
    assert.match(check("{ order: 'random' }"), /"random"/)
  })

  for (const [version, start] of Object.entries(HOST_IMPORTS)) {
    it(`takes the registry and the Extensions of Asciidoctor.js ${version}, and gives back their types`, () => {
      const program = `${start}
        import { register } from 'asciidoctor-bibtex'
        register(Extensions.create()).getGroups()
        register(Extensions).unregisterAll()`
      assert.equal(typeErrors(program, 'use.cts'), '')
    })
  }

  it('takes a registry that a program holds as `object` or `any`', () => {
    assert.equal(
      typeErrors(`${IMPORTS}export const add = (a: object, b: any) => [register(a), register(b).groups]`),
      '',
    )
  })

  it('refuses what is no registry', () => {
    const wrong = ['{}', "{ style: 'apa' }", 'Extensions.create', 'Promise.resolve(Extensions)', "'apa'"]
    const errors = typeErrors(IMPORTS + wrong.map((given) => `register(${given})`).join('\n'))
    assert.equal(errors.match(/^use\.mts\(\d+/gm).length, wrong.length, errors)
  })

  it('has types for the Antora extension', () => {
    const check = (name) => typeErrors(`import { ${name} } from 'asciidoctor-bibtex/antora'\nconsole.log(${name})`)
    assert.equal(check('register'), '')
    assert.match(check('unregister'), /has no exported member/)
  })

  it('traces an error to its line in the source that it holds', () => {
    const { stderr } = node('--enable-source-maps', '-e', "require('asciidoctor-bibtex').register({})")
    const [, file, line] = /^ +at .*asciidoctor-bibtex[\\/](src.*\.ts):(\d+)/m.exec(stderr)
    assert.match(read(file).split('\n')[line - 1], /throw new TypeError/)
  })

  it('holds every file that its manual links to', () => {
    const pages = packed.files.map(({ path }) => path).filter((path) => /^(docs\/)?[^/]+\.adoc$/.test(path))
    const targets = pages.flatMap((page) =>
      [...read(page).matchAll(/(?<![+`])\b(?:link|xref|image|include)::?([\w./-]+)(?:#[\w-]+)?\[/g)].map(([, target]) =>
        join(dirname(page), target),
      ),
    )
    assert.ok(targets.includes(join('examples', 'antora')))
    assert.deepEqual(
      targets.filter((target) => !existsSync(installed(target))),
      [],
    )
  })

  it('holds no code of citeproc or citation-js, and names their exact versions', () => {
    const theirs = Object.keys(dependencies).filter((name) => /^(citeproc|@citation-js)/.test(name))
    assert.equal(theirs.length, 5)
    for (const name of theirs) assert.match(dependencies[name], /^\d+\.\d+\.\d+$/)
    const scripts = packed.files.filter(({ path }) => /\.[cm]?js$/.test(path) && !path.startsWith('examples/'))
    assert.ok(scripts.length >= 4)
    for (const { path } of scripts) {
      // esbuild names the source of each part of a bundle in a comment.
      const sources = read(path).match(/^\/\/ \S+$/gm)
      assert.deepEqual(
        (sources ?? []).filter((line) => line.includes('node_modules')),
        [],
      )
    }
  })
})
