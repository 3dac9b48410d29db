// One site has a component for each setting, arrangement of pages, and page that sets it.
const assert = require('node:assert/strict')
const { attributeName, hyphenated, rowOf, SETTING_NAMES } = require('../../src/core/model/setting-table')
const { buildWith, component, IN_FOLDERS, REFERENCES, VERSIONS } = require('../support/antora-build')
const { styleWith } = require('../support/printed')

const library = (author) => `
@book{oak, author={${author}, Om and Elm, Ed}, title={The Design of Sea Walls}, shorthand={SW}, publisher={P}, year=2004}
@article{ash, author={Ash, Ada}, title={Tide Tables of the North}, journal={Tides}, volume=2, doi={10.1000/t}, year=2001}`

const FILES = {
  'ROOT/examples/refs.bib': library('Oak'),
  'ROOT/examples/other.bib': library('Yew'),
  'ROOT/examples/journals.csv': 'Tides;Tid.',
  'ROOT/examples/styles/ieee.csl': styleWith({ citation: '<text variable="title"/>' }),
}

/** A value other than the default, and the style in which it shows if `ieee` does not. */
const SAMPLES = {
  file: { value: 'other.bib' },
  style: { value: 'apa' },
  stylesDir: { value: 'styles' },
  locale: { value: 'de' },
  titles: { value: 'sentence' },
  shorthands: { value: 'true' },
  maxNames: { value: '1' },
  omit: { value: 'book.publisher' },
  append: { value: 'shorthand' },
  abbreviations: { value: 'example$journals.csv' },
  order: { value: 'alphabetical' },
  citationTemplate: { value: '($id)' },
  notesAfterPunctuation: { value: 'true', style: 'nature' },
  // Each page of a site gives its works in full anyway.
  notesRestart: { value: 'chapter', isInvisible: true },
  format: { value: 'latex' },
  throw: { value: 'true', isInvisible: true },
  idPrefix: { value: 'bib-' },
  links: { value: 'false' },
  tooltips: { value: 'false' },
  previews: { value: 'true' },
  backlinks: { value: 'true' },
  linkTitles: { value: 'true', style: 'nature' },
  metadata: { value: 'true' },
  stylesheet: { value: 'false' },
  spacing: { value: 'style', style: 'apa' },
  cache: { value: 'false', isInvisible: true },
  // A site never shows where a library lies, so it has no edit links.
  editor: { value: 'edit://$file', isInvisible: true },
}

const CITING = 'See cite:[oak(4)] and cite:[ash]. Also fullcite:[oak], fullcite:[ash].'
const WITH_WHOLE_LIBRARY = `${CITING}\n\nbibliography::[select=all,scope=page,links=edit]`
const ARRANGEMENTS = {
  listless: { one: CITING, two: CITING },
  collected: { one: WITH_WHOLE_LIBRARY, two: WITH_WHOLE_LIBRARY, refs: 'bibliography::[]' },
}

const nameOf = (setting, arrangement, setter) => `${hyphenated(setting)}-${arrangement}-${setter}`

/** `setter` is the page that sets the setting, or `none`, or `all`. */
function componentFor(setting, arrangement, setter) {
  const { value, style = 'ieee' } = SAMPLES[setting]
  const name = nameOf(setting, arrangement, setter)
  const pages = Object.entries(ARRANGEMENTS[arrangement]).map(([page, body]) => {
    const line = setter === page || setter === 'all' ? `:${attributeName(setting)}: ${value}\n` : ''
    return [`ROOT/pages/${page}.adoc`, `= ${page}\n${line}\n${body}`]
  })
  const attributes = { 'bibtex-file': 'refs.bib@', 'bibtex-style': `${style}@` }
  return component({ name, folder: `${name}/`, attributes }, { ...FILES, ...Object.fromEntries(pages) })
}

describe("a page's setting in an Antora site", () => {
  let site
  before(() => {
    assert.deepEqual(Object.keys(SAMPLES), SETTING_NAMES, 'each setting has a sample')
    const components = SETTING_NAMES.flatMap((setting) =>
      Object.entries(ARRANGEMENTS).flatMap(([arrangement, pages]) =>
        ['none', 'all', ...Object.keys(pages)].map((setter) => componentFor(setting, arrangement, setter)),
      ),
    )
    site = buildWith(VERSIONS[0], { main: Object.assign({}, ...components) }, { content: IN_FOLDERS })
    assert.deepEqual(
      site.log.filter((line) => !line.startsWith('warn')),
      [],
    )
  })

  for (const setting of SETTING_NAMES) {
    const shown = (arrangement, setter, page) => {
      const name = nameOf(setting, arrangement, setter)
      const html = site.html(`${name}/${page}.html`)
      const article = /<article[\s\S]*<\/article>/.exec(html)[0].replaceAll(name, '')
      return `${html.match(/<(?:link rel="stylesheet"|script)[^>]*>/g)}\n${article}`
    }
    const { shapes } = rowOf(setting)

    it(`${attributeName(setting)} holds for that page alone where there is no list`, () => {
      for (const [setter, other] of [
        ['one', 'two'],
        ['two', 'one'],
      ]) {
        assert.equal(shown('listless', setter, setter), shown('listless', 'all', setter))
        assert.equal(shown('listless', setter, other), shown('listless', 'none', other))
      }
    })

    it(`${attributeName(setting)} reaches other pages only through the list that they cite into`, () => {
      const collected = (setter, page) => shown('collected', setter, page)
      if (!SAMPLES[setting].isInvisible) {
        const everywhere = (setter) => [
          shown('listless', setter, 'one'),
          collected(setter, 'one'),
          collected(setter, 'refs'),
        ]
        assert.notDeepEqual(everywhere('all'), everywhere('none'), 'the sample shows')
      }
      // The pages that share a list share their libraries.
      if (shapes === 'library') return
      assert.equal(collected('one', 'two'), collected('none', 'two'))
      assert.equal(collected('two', 'one'), collected('none', 'one'))
      assert.equal(collected('one', 'refs'), collected('none', 'refs'))

      const ownList = (setter) => /class="[^"]*bibliography[\s\S]*/.exec(collected(setter, 'one'))?.[0]
      assert.ok(ownList('none'))
      assert.equal(ownList('refs'), ownList('none'))
      assert.equal(ownList('one'), ownList('all'))
    })
  }

  it("bibtex-style means the file in that page's module", () => {
    const inModule = (name) => ({
      [`${name}/examples/own.csl`]: styleWith({ citation: `<text value="${name}"/><text variable="title"/>` }),
      [`${name}/pages/index.adoc`]: '= Page\n:bibtex-style: example$own.csl\n\ncite:[ash]',
    })
    const modules = { 'ROOT/examples/refs.bib': library('Oak'), ...inModule('east'), ...inModule('west') }
    const { text } = buildWith(VERSIONS[0], { main: component({}, modules) })
    assert.match(text('docs/east/index.html'), /east ?Tide/)
    assert.match(text('docs/west/index.html'), /west ?Tide/)
  })

  it("bibtex-throw fails the build for a missing library, also on a page that is not the list's", () => {
    const pages = { 'ROOT/pages/refs.adoc': REFERENCES, 'ROOT/examples/refs.bib': library('Oak') }
    const statusWith = (line) => {
      const one = `= One\n:bibtex-file: gone.bib\n${line}\n\ncite:[ash]`
      return buildWith(VERSIONS[0], { main: component({}, { ...pages, 'ROOT/pages/one.adoc': one }) }).status
    }
    assert.deepEqual([statusWith(''), statusWith(':bibtex-throw:')], [0, 1])
  })
})
