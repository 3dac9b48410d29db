const assert = require('node:assert/strict')
const { execFile } = require('node:child_process')
const { appendFileSync, existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { bin } = require('../../package.json')
const { openLibrary } = require('../../src/core/library/library')
const { planAddition } = require('../../src/node/add/addition')
const { project } = require('../support/command')
const { root } = require('../support/folders')
const { startResolver } = require('../support/resolver')

const dated = (...parts) => ({ 'date-parts': [parts] })
const GORSE = {
  type: 'journal-article',
  DOI: '10.1000/gorse.7',
  title: 'Salt &amp; <i>Zostera</i> at 50% shade',
  subtitle: [],
  author: [{ family: 'Gorse', given: 'Göran', sequence: 'first', affiliation: [] }],
  'container-title': 'Water',
  publisher: 'Example Press',
  volume: '7',
  issue: '2',
  page: '1-9',
  ISSN: ['0000-0019', '0000-0027'],
  URL: 'http://dx.doi.org/10.1000/gorse.7',
  language: 'en',
  abstract: '<jats:p>Long.</jats:p>',
  issued: dated(2021, 3),
}
const GORSE_ENTRY = `@article{gorse2021,
  author = {Gorse, Göran},
  title = {Salt \\& \\emph{Zostera} at 50\\% shade},
  journal = {Water},
  volume = {7},
  number = {2},
  pages = {1--9},
  year = {2021},
  month = {3},
  doi = {10.1000/gorse.7},
}
`
const OLD = '@book{elm, author = {Élm, Ed}, title = {Sand}, publisher = {P}, year = 2004}\n'
const ASH = [{ family: 'Ash', given: 'Ada' }]

describe('add', () => {
  const works = { '10.1000/gorse.7': GORSE }
  let resolver
  before(async () => {
    resolver = await startResolver(works)
  })
  after(() => resolver.stop())

  const add = ({ folder }, ...args) =>
    new Promise((resolve) => {
      const command = [join(root, bin['asciidoctor-bibtex']), 'add', '--resolver', resolver.address, ...args]
      execFile(process.execPath, command, { cwd: folder }, (failure, stdout, stderr) =>
        resolve({ status: failure?.code ?? 0, stdout, stderr }),
      )
    })
  const plan = (content, identifier, options) =>
    planAddition({ name: 'refs.bib', content }, identifier, { resolver: resolver.address, ...options })
  /** The new entry for a record, as our reader finds it after `old`. */
  async function added(record, { doi = '10.1000/w', old = '' } = {}) {
    works[doi.toLowerCase()] = record
    const { key, text } = await plan(old, doi)
    const library = openLibrary([{ name: 'refs.bib', content: old + text }])
    assert.deepEqual([library.keys.at(-1), library.find(key).problems], [key, []])
    return Object.assign(library.find(key), { written: text })
  }

  describe('the command', () => {
    it('appends each work once, prints the keys, and goes on after one that fails', async () => {
      const here = project({ 'refs.bib': OLD })
      const result = await add(here, 'refs.bib', '10.1000/none', '10.1000/gorse.7', 'soon', 'doi:10.1000/GORSE.7')
      assert.deepEqual(result, {
        status: 1,
        stdout: 'gorse2021\ngorse2021\n',
        stderr:
          'asciidoctor-bibtex: 10.1000/none is not added: the resolver does not know this DOI\n' +
          'asciidoctor-bibtex: soon is not added: this is no DOI, arXiv number or RFC number\n',
      })
      assert.equal(here.read('refs.bib'), `${OLD}\n${GORSE_ENTRY}`)
    })

    it('makes a missing library, but only for a work', async () => {
      const here = project()
      await add(here, 'new.bib', '10.1000/none')
      assert(!existsSync(join(here.folder, 'new.bib')))
      await add(here, 'new.bib', '10.1000/gorse.7')
      assert.equal(here.read('new.bib'), GORSE_ENTRY)
    })

    it('refuses a wrong call before it asks anything', async () => {
      const here = project({ 'refs.json': '[]', 'ris.bib': 'TY  - JOUR\nER  - \n', 'doc.adoc': '= Title\n' })
      resolver.asked.length = 0
      for (const [args, message] of [
        [['refs.json'], /refs\.json is not a BibTeX library/],
        [['ris.bib'], /not a BibTeX library/],
        [['doc.adoc'], /not a BibTeX library/],
        [['10.1000/x'], /name the library before/],
        [['no/refs.bib'], /folder no does not exist/],
        [['.'], /not a file/],
        [['refs.bib', '--timeout', 'soon'], /--timeout needs/],
      ]) {
        const { status, stderr } = await add(here, ...args, '10.1000/gorse.7')
        assert.match(stderr, message)
        assert.equal(status, 2)
      }
      assert.deepEqual(resolver.asked, [])
    })

    it('sees what was saved while it waited', async () => {
      const here = project({ 'refs.bib': OLD })
      works['10.1000/slow'] = (response) => {
        if (here.read('refs.bib') === OLD) appendFileSync(join(here.folder, 'refs.bib'), '@misc{gorse2021, title={T}}')
        response.end(JSON.stringify(GORSE))
      }
      assert.equal((await add(here, 'refs.bib', '10.1000/slow')).stdout, 'gorse2021b\n')
    })

    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
    const windows = (text) => text.replaceAll('\n', '\r\n')
    const IN_ASCII = GORSE_ENTRY.replace('ö', '{\\"{o}}')
    const JABREF = '\n@Comment{jabref-meta: databaseType:bibtex;}\n'
    for (const [name, save, old, appendix] of [
      ['a byte order mark and CRLF', (text) => Buffer.from(`\ufeff${windows(text)}`), OLD, `\n${GORSE_ENTRY}`],
      ['Latin-1', (text) => Buffer.from(text, 'latin1'), OLD, `\n${IN_ASCII}`],
      ['a code page that it only names', Buffer.from, '% Encoding: Cp1251\n\n', IN_ASCII],
      ['UTF-16', (text) => utf16(windows(text)), OLD, `\n${GORSE_ENTRY}`],
      ['UTF-16 with the high byte first', (text) => utf16(text).swap16(), OLD, `\n${GORSE_ENTRY}`],
      ['a last line that is a comment without an end', Buffer.from, `${OLD}% end`, `\n\n${GORSE_ENTRY}`],
      ["JabRef's last comment", Buffer.from, OLD + JABREF, `\n${GORSE_ENTRY}`],
    ]) {
      it(`fits a file with ${name}`, async () => {
        const here = project({ 'refs.bib': save(old) })
        assert.equal((await add(here, 'refs.bib', '10.1000/gorse.7')).stdout, 'gorse2021\n')
        assert.deepEqual(readFileSync(join(here.folder, 'refs.bib')), save(old + appendix))
      })
    }
  })

  describe('identifiers', () => {
    const SPELLINGS = {
      '10.1000/a(1)<2>;3#4': ['DOI: 10.1000/a(1)<2>;3#4', 'https://doi.org/10.1000%2Fa(1)%3C2%3E;3%234'],
      '10.1000/b': ['dx.doi.org/10.1000/b', ' 10.1000/b. ', '<https://doi.org/10.1000/b>', 'urn:doi:10.1000/b'],
      '10.1000/d': ['(doi:10.1000/d).', '"10.1000/d"', 'https://doi.org/10.1000/d?from=x', 'doi.org/10.1000/d/#top'],
      '10.1000/c.1': ['https://example.org/doi/full/10.1000/c.1?from=x', 'https://example.org/pdf/10.1000/c.1.pdf'],
      '10.48550/arXiv.2101.00001': ['2101.00001', 'arXiv:2101.00001v3', 'https://arxiv.org/pdf/2101.00001v2.pdf'],
      '10.48550/arXiv.math/0309136': ['math.GT/0309136', 'arxiv.org/abs/math/0309136'],
      '10.17487/RFC0791': ['RFC 791', 'rfc791', 'https://www.rfc-editor.org/rfc/rfc791.html'],
    }
    for (const [doi, spellings] of Object.entries(SPELLINGS)) {
      it(`asks for ${doi} in any spelling`, async () => {
        resolver.asked.length = 0
        for (const spelling of spellings) await assert.rejects(plan('', spelling), /does not know/)
        assert.deepEqual(resolver.asked, Array(spellings.length).fill(doi))
      })
    }

    it('finds a work that the library has, without asking', async () => {
      resolver.asked.length = 0
      for (const [field, identifier] of [
        ['doi = {https://doi.org/10.1000/X\\_1}', '10.1000/x_1'],
        ['url = {http://dx.doi.org/10.1000/x}', '10.1000/X'],
        ['url = {https://example.org/doi/10.1000/x}', '10.1000/x'],
        ['note = {doi:10.1000/x}', '10.1000/x'],
        ['eprint = {2101.00001v2}, doi = {10.1000/x}', '10.48550/ARXIV.2101.00001'],
        ['journal = {arXiv preprint arXiv:2101.00001}', '2101.00001'],
        ['howpublished = {\\url{https://www.rfc-editor.org/info/rfc791}}', 'RFC791'],
      ]) {
        assert.deepEqual(await plan(`@misc{old, ${field}}`, identifier), { key: 'old', text: '' }, field)
      }
      const others = [{ name: 'more.json', content: '[{ "id": "old", "DOI": "10.1000/x" }]' }]
      assert.deepEqual(await plan('', '10.1000/x', { others }), { key: 'old', text: '' })
      assert.deepEqual(resolver.asked, [])
    })

    it('knows a work by the DOI of its record, of which the one asked for is an alias', async () => {
      works['10.1000/alias'] = GORSE
      assert.deepEqual(await plan(GORSE_ENTRY, '10.1000/alias'), { key: 'gorse2021', text: '' })
    })

    it('knows an entry without a DOI by its author, year and title, unless something tells the two apart', async () => {
      const old = String.raw`@article{mine, author = {G{\"o}ran Gorse and others}, date = {2021-03}, pages = {1--8},
        title = {Salt \& {Zostera}}, subtitle = {At 50\% Shade}}`
      assert.deepEqual(await plan(old, '10.1000/gorse.7'), { key: 'mine', text: '' })
      for (const [same, other] of [
        ['@article', '@misc'],
        ['Gorse', 'Ash'],
        ['2021', '2020'],
        ['Salt', 'Sand'],
        ['1--8', '11--18'],
        ['pages', 'doi = {10.1000/other}, pages'],
      ]) {
        assert.equal((await plan(old.replace(same, other), '10.1000/gorse.7')).key, 'gorse2021', other)
      }
    })

    it('makes a key of ASCII that no key or alias has in any letter case', async () => {
      const keyOf = async (record, old) =>
        (await added({ title: 'The Tides', issued: dated(2001), ...record }, { old })).key
      assert.equal(
        await keyOf({ author: ASH }, '@misc{Ash2001,}\n@misc{ASH2001,}\n@misc{x, ids={ash2001b}}'),
        'ash2001c',
      )
      assert.equal(await keyOf({ author: [{ family: 'van Løß-Ñu', given: 'A' }] }), 'vanlossnu2001')
      assert.equal(await keyOf({ author: [{ family: '山田', given: '花' }] }), 'tides2001')
      assert.equal(await keyOf({ title: '潮', issued: dated(null) }), 'work')
    })
  })

  describe('records', () => {
    const base = { title: ['Tides'], author: ASH, publisher: 'Example Press', issued: dated(2001) }
    for (const [name, record, expected, doi] of [
      [
        'an article with a number and a subtitle',
        {
          type: 'journal-article',
          subtitle: ['a review'],
          'container-title': ['Sea &amp;amp; Sky'],
          volume: '3',
          page: 'e17',
          'article-number': 'e17',
        },
        'Ash, A. (2001). Tides: a review. Sea & Sky, 3, Article e17.',
      ],
      [
        'a paper in proceedings',
        { type: 'proceedings-article', 'container-title': 'Proceedings of Sea', page: '5-5' },
        'Ash, A. (2001). Tides. Proceedings of Sea, 5.',
      ],
      [
        'a chapter in a series',
        {
          type: 'book-chapter',
          'container-title': ['Notes in Water', 'Coasts'],
          page: '5-9',
          editor: [{ family: 'Elm', given: 'Ed' }],
        },
        'Ash, A. (2001). Tides. In E. Elm (Ed.), Coasts (pp. 5–9). Example Press.',
      ],
      [
        'a book by a body, and by people in capitals',
        {
          type: 'monograph',
          'edition-number': '2',
          'container-title': [],
          author: [
            { name: 'Sea and Sky, Inc.' },
            { family: "MCKAY-O'NEIL", given: 'ANN' },
            { family: 'McFir', given: 'F.', suffix: 'Jr.' },
          ],
        },
        'Sea and Sky, Inc., McKay-O’Neil, A., & McFir, F., Jr. (2001). Tides (2nd ed.). Example Press.',
      ],
      [
        'a preprint whose date is elsewhere',
        { type: 'posted-content', institution: [{ name: 'seaRxiv' }], issued: dated(null), posted: dated(2002, null) },
        'Ash, A. (2002). Tides. seaRxiv.',
      ],
      [
        'a thesis',
        { type: 'dissertation', institution: [{ name: 'Leeds' }], degree: ['PhD'] },
        'Ash, A. (2001). Tides [PhD thesis, Leeds].',
      ],
      [
        'software',
        { type: 'software', version: '1.10', author: [{ literal: 'Tide Team' }] },
        'Tide Team. (2001). Tides (Version 1.10) [Computer software]. Example Press.',
      ],
      [
        'a standard',
        { type: 'standard', author: [], publisher: 'Harbour Standards Body' },
        'Harbour Standards Body. (2001). Tides.',
      ],
      [
        'an RFC',
        { type: 'report', publisher: 'RFC Editor', DOI: '10.17487/rfc0099' },
        'Ash, A. (2001). Tides (RFC No. 99). RFC Editor.',
        '10.17487/RFC0099',
      ],
      [
        'a work on arXiv',
        { type: 'article', publisher: 'arXiv', version: '2', DOI: '10.48550/ARXIV.0101.00001' },
        'Ash, A. (2001). Tides. arXiv:0101.00001.',
        '10.48550/arXiv.0101.00001',
      ],
    ]) {
      it(`makes a complete entry of ${name}`, async () => {
        const { written } = await added({ ...base, ...record }, { doi })
        const here = project({ 'refs.bib': written })
        const printed = here.output(['list', 'refs.bib', '--style', 'apa']).trim()
        assert.equal(printed, `${expected} https://doi.org/${doi ?? '10.1000/w'}`, written + printed)
        here.output(['check', 'refs.bib'])
      })
    }

    const TEXTS = [
      String.raw`50% of $5 & #1_a ^b ~c \input{x} } {{ \\`,
      "a--b ``c'' !` List<T> 1 < 2 > 0",
      '@misc(a, x) and @book(b, y) @article{c,',
      'cite:[x] *b* {doctitle} https://example.org/a_b[c] +++',
      'Łódź – 潮汐 😀 αβ «x» ş ǫ í',
    ]
    for (const old of ['', '% Encoding: Cp1252\n']) {
      it(`keeps text as text${old && ', in a code page too'}`, async () => {
        for (const text of TEXTS) {
          const record = { type: 'book-chapter', title: text, 'container-title': text, author: [{ name: text }] }
          const entry = await added(record, { old })
          assert.deepEqual(
            ['title', 'booktitle', 'author'].map((name) => entry.text(name)),
            [text, text, text],
          )
          if (old) assert.match(entry.written, /^[ -~\n]+$/)
        }
      })
    }

    it('keeps formatting, and reads entities and line ends', async () => {
      for (const [title, tex] of [
        ['<jats:italic>Z. <b>m</b></jats:italic>\n   and <EM>x</EM>', '\\emph{Z. \\textbf{m}} and \\emph{x}'],
        ['CO<sub>2</sub> in <scp>Dna</scp><br>now', '{CO}\\textsubscript{2} in \\textsc{Dna} now'],
        ['&lt;b&gt;&eacute;&#x2019;&lt;/b&gt; R&D <span class="x">y</span>', '<b>é’</b> R\\&D y'],
        ['<mml:math><mml:msup> <mml:mi>x</mml:mi> <mml:mn>2</mml:mn></mml:msup></mml:math>', 'x\\textsuperscript{2}'],
      ]) {
        assert.equal((await added({ title })).fields.get('title'), tex)
      }
    })
  })

  it('lets a citation name a work by its DOI, as the same work as its key', () => {
    const here = project({
      'refs.bib': `@misc{review, title = {R}, url = {https://doi.org/10.1000/gorse.7}}\n${GORSE_ENTRY}`,
      'doc.adoc': ':bibtex-file: refs.bib\n\ncite:[10.1000/GORSE.7(3)] cite:[gorse2021] cite:[doi:10.1000/gorse.7]\n',
    })
    assert.equal(here.output(['export', '--cited-in', 'doc.adoc']), GORSE_ENTRY)
  })

  describe('failures', () => {
    const endless = (response) => response.write(' '.repeat(2 ** 20), (failure) => failure || endless(response))
    for (const [name, reply, message, seconds] of [
      ['no data', (response) => response.writeHead(204).end(), /no citation data/],
      ['a rate limit', (response) => response.writeHead(429, { 'retry-after': '7' }).end(), /rate limit.*in 7 s/],
      ['an outage', (response) => response.writeHead(503).end(), /status 503; try again later/],
      ['a web page', (response) => response.end('\n<!DOCTYPE html><p>Sign in'), /a web page/],
      ['half a record', (response) => response.end('{"title": "Ti'), /not citation data/],
      ['a record of nothing', { status: 'ok' }, /no title/],
      ['a reply without end', endless, /too large/],
      ['silence', () => {}, /timed out/, 0.1],
      ['a reply that stalls', (response) => response.write('{'), /timed out/, 0.1],
      ['a dropped line', (response) => response.destroy(), /request to http.* failed: \w/],
      ['redirects in a circle', (response) => response.writeHead(302, { location: '/10.1000/bad' }).end(), /redirect/],
    ]) {
      it(`says so for ${name}`, async () => {
        works['10.1000/bad'] = reply
        await assert.rejects(plan(OLD, '10.1000/bad', { seconds }), message)
      })
    }
  })
})
