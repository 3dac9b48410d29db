const assert = require('node:assert/strict')
const { spawnSync } = require('node:child_process')
const { join } = require('node:path')
const { folderWith, LIBRARY } = require('../support/folders')
const { convertCleanly, inStyle, registerConverters } = require('../support/host')
const { findProgram, skipWithout } = require('../support/programs')

const SCHEMA = '/usr/share/xml/docbook/schema/rng/5.0/docbook.rng'

const FORMATTED = String.raw`@article{rich, author={Oak, Olga}, journal={Water}, year=2005, url={https://example.org/?a=1&b=2},
  title={On \emph{deep \textbf{and} slow} \textsc{Tides}, H$_2$O, x\textsuperscript{\emph{n}} and \texttt{co\emph{d}e}}}
@book{far, author={Ulme, Uta}, title={Gezeiten}, year=2006, langid={german}}`
const TEXT = 'Tides cite:[ash(3, _passim_),birch] and citenp:[rich], cite:[far, prefix="*see*"]. bibitem:[rich] <<ash>>'

const LISTS = {
  untitled: 'bibliography::[]',
  titled: '.The _works_\nbibliography::[]',
  'with an id': '[#works]\nbibliography::[]',
  'with options': 'bibliography::[title=Works,id=works,role=small,links=bibtex]',
  'with details': 'bibliography::[group=year,details="title,bibtex",links=url]',
  grouped: 'bibliography::[group=type]',
  'grouped and titled': '[#works]\n.Works\nbibliography::[group=year]',
  empty: 'bibliography::[keyword=none]\n\n[discrete]\n=== All\n\nbibliography::[]',
  'among text': 'Before.\n\nbibliography::[]\n\nAfter.',
  'after text': 'Before.\n\nbibliography::[group=type]',
  'titled, then untitled': '.Sea\nbibliography::[keyword=sea]\n\nbibliography::[]',
  'untitled, then titled': 'bibliography::[keyword=sea]\n\n.All\nbibliography::[]',
  'two untitled': 'bibliography::[keyword=sea]\n\nbibliography::[]',
  'titled, then grouped and titled': '.Sea\nbibliography::[keyword=sea]\n\n.All\nbibliography::[group=type]',
  "after the author's own": '.Own\n* [[[own]]] Own work.\n\n.Cited\nbibliography::[]',
  'in a sidebar': '****\nbibliography::[group=type]\n****',
  'in a cell': '|===\na|bibliography::[]\n|===',
  'in a list item': '. Item\n+\nbibliography::[]',
}
const PLACES = {
  'plain section': (list) => `= T\n\n== Text\n\n${TEXT}\n\n== Works\n\n${list}`,
  bibliography: (list) => `= T\n\n== Text\n\n${TEXT}\n\n[bibliography]\n== Works\n\n${list}`,
  'no section': (list) => `= T\n\n${TEXT}\n\n${list}`,
  book: (list) => `= T\n:doctype: book\n\n== Text\n\n${TEXT}\n\n[bibliography]\n== Works\n\n${list}`,
  chapter: (list) => `= T\n:doctype: book\n\n== Text\n\n${TEXT}\n\n[bibliography]\n=== Works\n\n${list}`,
}

async function docBookOf(source, style) {
  const files = { 'refs.bib': LIBRARY + FORMATTED }
  const settings = { backend: 'docbook5', standalone: true, files, ...inStyle(style, { 'bibtex-backlinks': '' }) }
  return (await convertCleanly(source, settings)).html
}

/** The schema takes long to load, so one call checks many documents. */
function invalidAmong(documents) {
  const names = Object.keys(documents)
  const folder = folderWith(Object.fromEntries(names.map((name, index) => [`${index}.xml`, documents[name]])))
  const files = names.map((_, index) => join(folder, `${index}.xml`))
  const { stderr } = spawnSync('xmllint', ['--noout', '--nonet', '--relaxng', SCHEMA, ...files], { encoding: 'utf8' })
  return names.filter((_, index) => !stderr.includes(`${files[index]} validates`))
}

describe('DocBook', () => {
  before(function () {
    skipWithout(this, findProgram('xmllint'))
    skipWithout(this, SCHEMA)
    registerConverters()
  })

  it('is valid for every kind of list in every place, and for citations in every kind of style', async () => {
    const documents = { 'a faulty document': '<article xmlns="http://docbook.org/ns/docbook"><bibliodiv/></article>' }
    for (const [place, around] of Object.entries(PLACES)) {
      for (const [kind, list] of Object.entries(LISTS))
        documents[`${kind}, ${place}`] = await docBookOf(around(list), 'ieee')
    }
    const places = `= T cite:[ash]\n\n== S cite:[ash]\n\n.B cite:[ash]\n${TEXT} footnote:[cite:[rich]] ((term cite:[ash] x))
https://example.org[cite:[ash]] _it cite:[ash]_\n\n[quote,A cite:[ash],B cite:[birch]]\nQ.\n\nbibliography::[]`
    for (const style of [
      'ieee',
      'nature',
      'apa',
      'chicago-fullnote-bibliography',
      'alpha',
      'apa-annotated-bibliography',
    ])
      documents[style] = await docBookOf(places, style)
    assert.deepEqual(invalidAmong(documents), ['a faulty document'])
  })

  it('keeps the italics of an entry, and its bibliography section', async () => {
    const xml = await docBookOf(PLACES.bibliography(LISTS.untitled), 'ieee')
    assert.match(xml, /<bibliography\b[\s\S]*<bibliomixed>.*A\. Ash, <emphasis>Tide Tables<\/emphasis>/)
  })
})
