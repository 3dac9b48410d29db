const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { cpSync, existsSync, mkdirSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { dependencies } = require('../../package.json')
const { folderWith, root } = require('../support/folders')
const { book, Editor, withEditor } = require('./support')

const TRAP = "require('node:fs').writeFileSync(__filename + '.ran', '')"
const TRAPS = ['node_modules/@asciidoctor/core/index.js', 'node_modules/asciidoctor/index.js', '.asciidoctor/lib/a.js']

describe("the language server's workspace", () => {
  const session = withEditor(
    {
      'private/secret.bib': book('secret', 'Secret'),
      'private/secret.adoc': ':bibtex-file: inner.bib\n',
      'work-too/secret.bib': book('secret', 'Secret'),
      '.asciidoctorconfig': ':bibtex-file: inner.bib\n',
      'work/inner.bib': book('inner', 'Inner'),
      'work/a.bib': book('first', 'First'),
      'work/set/.asciidoctorconfig': ':bibtex-file: {asciidoctorconfigdir}/../inner.bib\n:bibtex-style: ieee\n',
      'work/set/deep/.asciidoctorconfig.adoc': 'ifndef::never[:bibtex-style: apa]\n',
      'work/bad/.asciidoctorconfig': '\n:bibtex-style: apaa\n',
      ...Object.fromEntries(TRAPS.map((name) => [`work/${name}`, TRAP])),
    },
    {
      inside: 'work',
      before(folder) {
        symlinkSync(join(folder, 'private'), join(folder, 'work/link'), 'junction')
        symlinkSync(join(folder, 'private/secret.bib'), join(folder, 'work/linked.bib'))
      },
    },
  )
  const keysWith = (header) => session.editor.labels('doc.adoc', `${header}\n\ncite:[|]`)
  const configure = (settings) =>
    session.editor.connection.sendNotification('workspace/didChangeConfiguration', {
      settings: { 'asciidoctor-bibtex': { attributes: {}, ...settings } },
    })
  afterEach(() => configure({}))

  it('has no library outside it, by any path, link or glob', async () => {
    const outside = join(session.folder, 'private/secret.bib')
    const paths = ['../private/secret.bib', '../work-too/secret.bib', outside, 'link/secret.bib', 'linked.bib']
    for (const path of [...paths, '../*/secret.bib', 'link/*.bib', '{..,x}/private/*.bib', '**/secret.bib']) {
      assert.deepEqual(await keysWith(`:bibtex-file: ${path}`), [], path)
    }
    const shown = await session.editor.check('doc.adoc', `:bibtex-file: ${paths[0]}\n\ncite:[secret]`)
    assert.match(shown.join(), /outside the workspace.*allowedPaths/)
  })

  it('has no include and no .asciidoctorconfig outside it', async () => {
    for (const path of ['../private/secret.adoc', 'link/secret.adoc']) {
      assert.deepEqual(await keysWith(`include::${path}[]`), ['first'])
    }
    const shown = await session.editor.check(
      'doc.adoc',
      ':bibtex-file: a.bib\n\ninclude::link/secret.adoc[]\n\ncite:[first]',
    )
    assert.match(shown.join(), /^3 include::link\/secret.adoc\[\]: .*outside the workspace/)
  })

  it("reaches what the user's settings name, and only while they do", async () => {
    await configure({ allowedPaths: ['../private'] })
    assert.deepEqual(await keysWith(':bibtex-file: link/secret.bib'), ['secret'])
    assert.deepEqual(await keysWith('include::../private/secret.adoc[]'), ['inner'])
    await configure({ attributes: { 'bibtex-file': join(session.folder, 'private/secret.bib') } })
    assert.deepEqual(await keysWith(':bibtex-file: inner.bib'), ['secret'])
    await configure({})
    assert.deepEqual(await keysWith('include::../private/secret.adoc[]'), ['first'])
  })

  it('counts .asciidoctorconfig, the nearest last, and the document after all', async () => {
    const { editor } = session
    const hover = async (name, header = '') => {
      await editor.write(name, `= Title\n${header}\ncite:[inner]`)
      return editor.hover(name, 'in|ner]')
    }
    assert.match(await hover('set/doc.adoc'), /^G\.\sGale/)
    assert.match(await hover('set/deep/doc.adoc'), /^Gale, G\. \(2005\)/)
    assert.match(await hover('set/deep/doc.adoc', ':bibtex-style: ieee\n'), /^G\.\sGale/)
    assert.deepEqual(await editor.check('set/doc.adoc', '= Title\n\ncite:[qqqqqq]'), ['3 qqqqqq: unknown key "qqqqqq"'])
    await editor.check('bad/doc.adoc', ':bibtex-file: a.bib\n\ncite:[first]')
    assert.match(editor.shown('bad/.asciidoctorconfig').join(), /^2 :bibtex-style: apaa: unknown style/)
  })

  it('runs none of its code', async () => {
    assert.deepEqual(await session.editor.check('doc.adoc', ':bibtex-file: a.bib\n\ncite:[first]'), [])
    assert.deepEqual(
      TRAPS.filter((name) => existsSync(join(session.editor.folder, `${name}.ran`))),
      [],
    )
  })

  it('is the folder of the file where the editor has none', async () => {
    const folder = folderWith({ 'paper/refs.bib': book('near', 'Near'), 'far.bib': book('far', 'Far') })
    const editor = await Editor.start(folder, { initialize: { rootUri: null } })
    assert.deepEqual(await editor.labels('paper/doc.adoc', 'cite:[|'), ['near'])
    assert.deepEqual(await editor.labels('paper/doc.adoc', ':bibtex-file: ../far.bib\n\ncite:[|'), [])
    assert.equal(await editor.stop(), 0)
  })
})

describe('the language server, installed on its own', () => {
  /** A copy of the package beside its dependencies, with or without Asciidoctor.js. */
  function install(links) {
    const folder = folderWith()
    for (const name of ['dist', 'styles', 'package.json'])
      cpSync(join(root, name), join(folder, name), { recursive: true })
    for (const [name, target] of Object.entries({
      ...Object.fromEntries(Object.keys(dependencies).map((one) => [one, one])),
      ...links,
    })) {
      mkdirSync(join(folder, 'node_modules', name, '..'), { recursive: true })
      symlinkSync(join(root, 'node_modules', target), join(folder, 'node_modules', name), 'junction')
    }
    return join(folder, 'dist/cli.js')
  }

  it("says that it needs Asciidoctor.js rather than run the workspace's from the PATH", async () => {
    const folder = folderWith({ [TRAPS[0]]: TRAP, 'node_modules/.bin/asciidoctor': '', 'a.bib': '@book{a, title = {' })
    const env = { PATH: join(folder, 'node_modules/.bin'), NODE_PATH: '' }
    const editor = await Editor.start(folder, { command: install({}), env })
    await editor.check('doc.adoc', 'cite:[a]')
    assert.match(editor.notifications.map(({ message }) => message).join(), /needs Asciidoctor.js/)
    assert.equal((await editor.check('a.bib')).length, 1)
    await editor.stop()
    assert.equal(existsSync(join(folder, `${TRAPS[0]}.ran`)), false)
  })

  for (const version of [2, 3]) {
    it(`reads a book with Asciidoctor.js ${version}`, async () => {
      const folder = folderWith({
        '.asciidoctorconfig': ':bibtex-file: lib/a.bib\n',
        'lib/a.bib': book('one', 'One'),
        'book.adoc': '= Book\n:bibtex-style: apa\n\ninclude::ch/one.adoc[leveloffset=+1,lines=2..]\n',
        'ch/one.adoc': '',
      })
      const editor = await Editor.start(folder, { command: install({ asciidoctor: `asciidoctor-${version}` }) })
      const shown = await editor.check(
        'ch/one.adoc',
        'cite:[out]\n\n= One\n\ninclude::one.adoc[tag=x]\ninclude::../book.adoc[]\n\ncite:[one, qqqqqq]\n',
      )
      assert.deepEqual(shown, ['8 qqqqqq: unknown key "qqqqqq"'])
      assert.match(await editor.hover('ch/one.adoc', '[on|e,'), /^Gale, G\./)
      await editor.stop()
    })
  }
})

describe('the other commands and the extension', () => {
  it("load none of the protocol's packages", () => {
    const script = `process.on('exit', () => console.error(Object.keys(require.cache).join()))
      require('./dist'); require('./dist/antora'); process.argv = ['node', 'cli', 'list', 'fixtures/refs.bib']; require('./dist/cli')`
    const { stderr } = spawnSync(process.execPath, ['-e', script], { cwd: root, encoding: 'utf8' })
    assert.match(stderr, /citeproc/)
    assert.doesNotMatch(stderr, /vscode-/)
  })
})
