// An extension stands in for an Assembler with profiles: it asks Antora for a navigation and for pages as that does.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { buildWith, component, EXTENSION, REFERENCES } = require('../support/antora-build')
const { LIBRARY } = require('../support/folders')

const BUILDERS = {
  3.1: `const { asciidoc, navigation } = version
    version.asciidoc = config
    const onlyThis = Object.create(catalog, { findBy: { value: () => [file] } })
    for (const name of ['getComponent', 'getComponentVersion', 'resolveResource']) onlyThis[name] = catalog[name].bind(catalog)
    f.buildNavigation(onlyThis)
    const own = version.navigation
    Object.assign(version, { asciidoc, navigation })
    return own`,
  3.2: `return f.buildAlternateNavigation(catalog, version, [file], { attributes: { 'loader-assembler': '' } })`,
}

const exporter = (builder) => `module.exports.register = function () {
  this.once('beforeProcess', ({ siteAsciiDocConfig }) => { siteAsciiDocConfig.keepSource = true })
  this.once('navigationBuilt', ({ contentCatalog: catalog }) => {
    const f = this.getFunctions()
    const version = catalog.getComponent('docs').latest
    const build = (file, config) => { ${builder} }
    const exported = (relative) => {
      const config = { ...version.asciidoc, attributes: { ...version.asciidoc.attributes, 'loader-assembler': '' } }
      const [partial] = catalog.findBy({ family: 'partial', relative })
      const navigation = partial ? build(Object.assign(new partial.constructor(partial), { nav: { index: 0 } }), config) : version.navigation
      return navigation[0].items.flatMap(({ content, url }) => {
        const [page] = catalog.getPages(({ pub }) => pub.url === url)
        const source = new page.constructor({ ...page, contents: page.src.contents })
        return ['== ' + content, ...f.loadAsciiDoc(source, catalog, config).getSourceLines()]
      }).join('\\n')
    }
    const profiles = ['with-list.adoc', 'without-list.adoc', 'none']
    require('fs').writeFileSync('exported.json', JSON.stringify(profiles.map(exported)))
  })
}`

const main = component(
  {},
  {
    'ROOT/examples/refs.bib': LIBRARY,
    'ROOT/nav.adoc': '* xref:a.adoc[]\n* xref:refs.adoc[]',
    'ROOT/partials/with-list.adoc': '* xref:a.adoc[After cite:[ash] and cite:[birch]]\n* xref:refs.adoc[]',
    'ROOT/partials/without-list.adoc': '* xref:a.adoc[]',
    'ROOT/pages/a.adoc': '= A\n\nText cite:[ash].',
    'ROOT/pages/refs.adoc': REFERENCES,
  },
)

for (const [version, builder] of Object.entries(BUILDERS)) {
  describe(`An Assembler profile with a navigation of its own, in Antora ${version}`, () => {
    let [withList, withoutList, withoutProfile] = []

    before(() => {
      const playbook = { antora: { extensions: [EXTENSION, './exporter.js'] } }
      const site = buildWith(version, { main }, playbook, { 'exporter.js': exporter(builder) })
      ;[withList, withoutList, withoutProfile] = JSON.parse(readFileSync(join(site.folder, 'exported.json'), 'utf8'))
    })

    it('has the citations in that navigation rendered and listed', () => {
      assert.match(withList, /^== After .*\[1\].* and .*\[2\]/)
      assert.match(withList, /== Refs[\s\S]*A\. Ash[\s\S]*B\. Birch/)
    })

    it('lists the works on their page if it leaves the list out', () => {
      assert.match(withoutList, /Text [\s\S]*A\. Ash/)
      assert.doesNotMatch(withoutList, /xref:ROOT:refs/)
    })

    it('does not hold for the next export', () => assert.match(withoutProfile, /Text .*xref:ROOT:refs\.adoc#ash/))
  })
}
