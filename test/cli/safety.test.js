const assert = require('node:assert/strict')
const { chmodSync, existsSync, linkSync, lstatSync, readdirSync, statSync, symlinkSync } = require('node:fs')
const { join } = require('node:path')
const { project } = require('../support/command')
const { LIBRARY } = require('../support/folders')

const itOnUnix = process.platform === 'win32' ? it.skip : it
const assertRefused = ({ status, stderr }, message) => {
  assert.match(stderr, message)
  assert.deepEqual([status, stderr.trimEnd().split('\n').length], [2, 1])
}

describe('the command waits for a slow pipe', () => {
  itOnUnix('from another call of its own', () => {
    const { stdout, stderr } = project().shell('bibtex export refs.bib --type article | bibtex list')
    assert.deepEqual([stderr, stdout.slice(0, 14)], ['', '[1] B. Birch, '])
  })

  itOnUnix('that does not block, and comes in parts', () => {
    // Node.js makes a pipe non-blocking once a program looks at it. The file tells the writer to begin.
    const { shell } = project({ 'look.js': "process.stdin; require('node:fs').writeFileSync('started', '')" })
    const writer =
      'until [ -e started ]; do sleep 0.1; done; sleep 0.5; head -c 50 refs.bib; sleep 0.3; tail -c +51 refs.bib'
    const { stdout, stderr } = shell(`(${writer}) | bibtex export`, { env: { NODE_OPTIONS: '-r ./look.js' } })
    assert.deepEqual([stderr, stdout.match(/^@/gm).length], ['', LIBRARY.match(/^@/gm).length])
  })
})

describe('the command never overwrites', () => {
  const files = {
    'doc.adoc': 'include::part.adoc[]\n\n|===\na|include::cell.adoc[]\n|===',
    'part.adoc': 'cite:[ash]',
    'cell.adoc': 'include::deep.txt[]',
    'deep.txt': 'cite:[birch]',
    'defs.json': '{}',
  }
  const calls = {
    'a library by another path': ['export refs.bib -o ./refs.bib', 'export refs.bib -o none/../refs.bib'],
    'a library through a link': ['list refs.bib -o soft.txt', 'list refs.bib -o hard.txt'],
    'the file behind standard input or output': ['export -o refs.bib <refs.bib', 'export refs.bib >>refs.bib'],
    'a document or its include': ['expand doc.adoc -o doc.adoc', 'expand doc.adoc -o part.adoc'],
    "a document's library": ['export --cited-in doc.adoc -o refs.bib', 'expand doc.adoc -o soft.txt'],
    'an include in a table cell': [
      'expand doc.adoc -o cell.adoc',
      'check doc.adoc -o deep.txt',
      'export --cited-in doc.adoc -o deep.txt',
    ],
    'a file of definitions': ['export refs.bib --definitions defs.json -o defs.json'],
  }
  for (const [name, lines] of Object.entries(calls)) {
    itOnUnix(name, () => {
      const { shell, read, folder } = project(files)
      symlinkSync('refs.bib', join(folder, 'soft.txt'))
      linkSync(join(folder, 'refs.bib'), join(folder, 'hard.txt'))
      const before = readdirSync(folder)
      for (const line of lines) assertRefused(shell(`bibtex ${line}`), /is an input, and is never overwritten/)
      for (const [file, text] of Object.entries({ ...files, 'refs.bib': LIBRARY })) assert.equal(read(file), text)
      assert.deepEqual(readdirSync(folder), before)
    })
  }
})

describe("the command's output", () => {
  const LONG = Array.from({ length: 40 }, (_, key) => `@misc{k${key}, title={${'Tides '.repeat(20)}}}`).join('\n')

  itOnUnix('leaves the old file, and nothing else, when the new one does not fit', () => {
    const { shell, read, folder } = project({ 'refs.bib': LONG, 'out.bib': 'old' })
    assertRefused(shell('ulimit -f 1; bibtex export refs.bib -o out.bib'), /cannot write out\.bib: file too large/)
    assert.deepEqual([read('out.bib'), readdirSync(folder)], ['old', ['out.bib', 'refs.bib']])
  })

  itOnUnix('is not cut short in silence where standard output is a file', () =>
    assertRefused(
      project({ 'refs.bib': LONG }).shell('ulimit -f 1; bibtex export refs.bib >out.bib'),
      /standard output/,
    ),
  )

  it('gives a message on a full disk', function () {
    if (!existsSync('/dev/full')) this.skip()
    assertRefused(project().shell('bibtex export refs.bib >/dev/full'), /standard output: no space left on device/)
  })

  itOnUnix('keeps the permissions of the file that it replaces, and a link to that file', () => {
    const { output, read, folder } = project({ 'out.bib': 'old' })
    chmodSync(join(folder, 'out.bib'), 0o664)
    symlinkSync('out.bib', join(folder, 'link.bib'))
    output(['export', 'refs.bib', '-o', 'link.bib'])
    assert.match(read('out.bib'), /^@book\{ash,/)
    assert.equal(statSync(join(folder, 'out.bib')).mode & 0o777, 0o664)
    assert.ok(lstatSync(join(folder, 'link.bib')).isSymbolicLink())
  })

  it('has the format of its extension in any letter case', () => {
    const { output, read } = project()
    output(['list', 'refs.bib', '-o', 'OUT.TEX'])
    output(['export', 'refs.bib', '-o', 'new/out.Yml'])
    assert.match(read('OUT.TEX'), /\\begin\{itemize\}/)
    assert.match(read('new/out.Yml'), /journal: Water/)
  })

  it('is refused if its extension names a format that the subcommand does not write', () => {
    const { run, folder } = project({ 'doc.adoc': 'cite:[ash]' })
    assertRefused(run(['list', 'refs.bib', '-o', 'out.docx']), /cannot write out\.docx: .*latex, not Word/)
    assertRefused(run(['export', 'refs.bib', '-o', 'out.RIS']), /not RIS/)
    assertRefused(run(['expand', 'doc.adoc', '-o', 'doc.pdf']), /writes asciidoc, not PDF/)
    assert.deepEqual(readdirSync(folder), ['doc.adoc', 'refs.bib'])
  })
})

describe('an entry that cannot be read', () => {
  const files = {
    'l.json': '[\n{"id": "a", "type": "book", "title": "Tides"},\n{"id": "b", "title": "The "River" maps"}\n]',
  }
  for (const args of [['list'], ['export', '--type', 'book']]) {
    it(`is reported by ${args.join(' ')}, which prints the others`, () => {
      const { stdout, stderr, status } = project(files).run([...args, 'l.json'])
      assert.match(stdout, /Tides/)
      assert.match(stderr, /^l\.json:3: /)
      assert.equal(status, 1)
    })
  }
})
