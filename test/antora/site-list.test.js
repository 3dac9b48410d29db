const assert = require('node:assert/strict')
const { buildWith, component, IN_FOLDERS, OTHER, REFERENCES, VERSIONS } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')
const { linkFaults } = require('../support/html')

const SHARED = { 'bibtex-file': 'shared::example$refs.bib' }
const SITE_LIST = '= Sources\n\nbibliography::[scope=site]'

const inFolder = (name, modules, more = {}) =>
  component({ name, folder: `${name}/`, attributes: SHARED, ...more }, modules)

for (const version of VERSIONS) {
  const build = (branches) => buildWith(version, branches, { content: IN_FOLDERS })

  describe(`Antora ${version} with one list for the site`, () => {
    let site
    before(() => {
      const manual = (number, library, text) =>
        inFolder(
          'manual',
          { 'ROOT/examples/own.bib': library, 'ROOT/pages/index.adoc': `= Manual\n\n${text}` },
          { version: `'${number}'`, attributes: {} },
        )
      const shared = (number, library) =>
        inFolder(
          'shared',
          { 'ROOT/examples/refs.bib': library, 'ROOT/pages/index.adoc': SITE_LIST },
          { version: `'${number}'` },
        )
      site = build({
        main: {
          ...inFolder('api', {
            'ROOT/nav.adoc': '* xref:z.adoc[]',
            'ROOT/pages/a.adoc': '= A\n:bibtex-style: apa\n\ncite:[birch]',
            'ROOT/pages/own.adoc': '= Own\n\ncite:[fir]\n\nbibliography::[scope=page]',
            'ROOT/pages/z.adoc': '= Z\n\ncite:[cedar]',
          }),
          ...inFolder('guide', {
            'ROOT/pages/index.adoc': '= Guide\n\ncite:[elm]',
            'ROOT/pages/refs.adoc': REFERENCES,
          }),
          ...manual(2, LIBRARY, 'cite:[ash] cite:[cedar]'),
          ...shared(2, LIBRARY),
        },
        old: {
          ...manual(1, LIBRARY.replace('Tide Tables', 'Tide Drafts'), 'cite:[ash] cite:[cedar]'),
          ...shared(1, OTHER),
        },
      })
    })

    it("warns only of the page whose style the list's overrules", () => {
      assert.equal(site.log.length, 1)
      assert.match(site.log[0], /pages\/a\.adoc:2 bibtex-style does not apply/)
    })

    it("numbers the components in the site's order, each by its navigation, in the list's style", () => {
      assert.deepEqual(site.links('api/z.html'), ['1 → ../shared/2/index.html#cedar'])
      assert.deepEqual(site.links('api/a.html'), ['2 → ../shared/2/index.html#birch'])
    })

    it('leaves citations to a nearer list', () => {
      assert.deepEqual(site.links('api/own.html'), ['1 → #fir'])
      assert.deepEqual(site.links('guide/index.html'), ['1 → refs.html#elm'])
      assert.doesNotMatch(site.text('shared/2/index.html'), /Gauge readings|Pond Essays/)
    })

    it('lists a work once that several libraries have alike, and twice where versions differ', () => {
      const list = '../../shared/2/index.html'
      assert.deepEqual(site.links('manual/2/index.html'), [`3 → ${list}#ash`, `1 → ${list}#cedar`])
      assert.deepEqual(site.links('manual/1/index.html'), [`4 → ${list}#ash-2`, `1 → ${list}#cedar`])
      assert.match(site.text('shared/2/index.html'), /\[3\] A\. Ash, Tide Tables.*\[4\] A\. Ash, Tide Drafts[^[]*$/)
      assert.deepEqual(linkFaults(site.html('shared/2/index.html')), [])
    })

    it("shows the list on an older version's page too", () => {
      assert.equal(site.text('shared/1/index.html'), site.text('shared/2/index.html'))
    })
  })

  describe(`Antora ${version} with lists that are missing or in conflict`, () => {
    it('warns once for each component version whose numbers no list explains', () => {
      const twoPages = { 'ROOT/pages/a.adoc': '= A\n\ncite:[ash]', 'ROOT/pages/b.adoc': '= B\n\ncite:[birch]' }
      const site = build({
        main: {
          ...inFolder('one', twoPages),
          ...inFolder('two', twoPages),
          ...inFolder('years', twoPages, { attributes: { ...SHARED, 'bibtex-style': 'apa' } }),
          ...inFolder('shared', { 'ROOT/examples/refs.bib': LIBRARY }),
        },
      })
      assert.equal(site.log.length, 2, site.log.join('\n'))
      assert.match(site.log[0], /^warn one\/modules\/ROOT\/pages\/a\.adoc:3 no list explains .* in one;.*scope=site/)
      assert.match(site.log[1], /^warn two\//)
      assert.equal(site.text('one/b.html'), 'B [2]')
    })

    it('reports one key for two works in two components, and a second list for the site', () => {
      const own = (name, library, more) =>
        inFolder(
          name,
          { 'ROOT/examples/own.bib': library, 'ROOT/pages/a.adoc': '= A\n\ncite:[ash]', ...more },
          { attributes: {} },
        )
      const list = { 'ROOT/pages/refs.adoc': SITE_LIST }
      const site = build({ main: { ...own('a', LIBRARY, list), ...own('b', OTHER), ...own('c', OTHER, list) } })
      assert.match(site.text('a/refs.html'), /\[1\] A\. Ash.*\[2\] O\. Oak[^[]*$/)
      assert.deepEqual(site.links('c/a.html'), ['1 → refs.html#ash'])
      assert.equal(site.log.length, 2, site.log.join('\n'))
      assert.match(
        site.log[0],
        /^warn c\/modules\/ROOT\/pages\/refs\.adoc:3 this list collects for its component version/,
      )
      assert.match(
        site.log[1],
        /^warn b\/modules\/ROOT\/pages\/a\.adoc:3 the key "ash" names one work in a and another/,
      )
    })
  })
}
