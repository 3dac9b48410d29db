// Each case changes one thing between two conversions in one process. A key that leaves it out gives the old result.
const assert = require('node:assert/strict')
const { folderWith } = require('../support/folders')
const { convert } = require('../support/host')
const { styleWith } = require('../support/printed')

const LIST = '\n\nbibliography::[]'
const NOTES = ':bibtex-style: chicago-fullnote-bibliography-with-ibid\n\n'
const all = (options) => `bibliography::[select=all,${options}]`
const book = (key, fields) => `@book{${key}, author={Oak, Om}, title={Tide Tables}, publisher={P}, ${fields}}\n`
const locale = (tag, and) =>
  `<locale xmlns="http://purl.org/net/xbiblio/csl" version="1.0" xml:lang="${tag}"><terms><term name="and">${and}</term></terms></locale>`
const printing = (word) => styleWith({ citation: `<text value="${word}"/><text variable="title"/>` })
const DEPENDENT = `<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0"><info><title>Child</title><id>child</id>
  <link rel="independent-parent" href="http://example.org/parent"/></info></style>`
const withLocaleFile = (tag, chosen) => (word) => ({
  source: `:bibtex-styles-dir: csl\n:bibtex-style: chicago-author-date\n:bibtex-locale: ${chosen}\n\ncite:[dane]${LIST}`,
  files: { [`csl/locales-${tag}.xml`]: locale(tag, word) },
})
const withSetting = (name, body, files) => (value) => ({ source: `:${name}: ${value}\n${body}${LIST}`, files })
const withText = (make) => (value) => ({ source: make(value) })

/** By what changes: its two values, and the document for a value. */
const CHANGES = {
  'a library': [
    2001,
    2002,
    (year) => ({ source: `cite:[k]${LIST}`, files: { 'refs.bib': book('k', `year=${year}`) } }),
  ],
  'a string in another library': [
    'One',
    'Two',
    (name) => ({
      source: `:bibtex-file: a.bib,refs.bib\n\ncite:[k]${LIST}`,
      files: { 'a.bib': `@string{town={${name}}}`, 'refs.bib': book('k', 'year=2001, address=town') },
    }),
  ],
  'the name of a library, in a message': [
    'a.bib',
    'b.bib',
    (name) => ({ source: `:bibtex-file: ${name}\n\n${all('')}`, files: { [name]: book('k', 'year=2001, note=lost') } }),
  ],
  'the place of a library, in a link': [
    folderWith(),
    folderWith(),
    (folder) => ({ source: all('links=edit'), folder }),
  ],
  'whether a library is missing': ['refs.bib', 'refs.bib,gone.bib', withSetting('bibtex-file', '\ncite:[nobody]')],
  'the definitions file': [
    'One',
    'Two',
    (word) => ({
      source: all('definitions=own.json,template=short'),
      files: { 'own.json': JSON.stringify({ templates: { short: `${word} <title>` } }) },
    }),
  ],
  'the date, for a condition': ['2002-01-01', '2011-01-01', withSetting('localdate', `\n${all('where="year<today"')}`)],
  'the date, for definitions': [
    '2002-01-01',
    '2011-01-01',
    withSetting('localdate', `\n${all('definitions=own.json,type=past')}`, {
      'own.json': JSON.stringify({ types: { past: { where: 'year<today' } } }),
    }),
  ],
  'the editor': ['one://$file', 'two://$file', withSetting('bibtex-editor', `\n${all('links=edit')}`)],
  'the style': ['apa', 'mla', withSetting('bibtex-style', '\ncite:[ash]')],
  'the style, with no list': ['apa', 'mla', withText((style) => `:bibtex-style: ${style}\n\nbibitem:[ash]`)],
  'the style of one list': ['apa', 'mla', withText((style) => all(`style=${style}`))],
  'a style file': [
    'One',
    'Two',
    (word) => ({ source: ':bibtex-style: own.csl\n\ncite:[ash]', files: { 'own.csl': printing(word) } }),
  ],
  "the file of a style's parent": [
    'One',
    'Two',
    (word) => ({
      source: ':bibtex-style: own.csl\n\ncite:[ash]',
      files: { 'own.csl': DEPENDENT, 'parent.csl': printing(word) },
    }),
  ],
  'the locale': ['de', 'fr', withSetting('bibtex-locale', '\ncite:[dane]')],
  'the locale, within one language': ['en-US', 'en-GB', withSetting('bibtex-locale', '\ncite:[birch]')],
  "the document's language": ['de', 'fr', withSetting('lang', '\ncite:[dane]')],
  'the file of the English locale': ['with', 'plus', withLocaleFile('en-US', 'en-US')],
  'the file of another locale': ['mit', 'plus', withLocaleFile('de-DE', 'de')],
  'the order': ['appearance', 'alphabetical', withSetting('bibtex-order', '\ncite:[cedar] cite:[ash]')],
  'the order, in a style that sorts': [
    'appearance',
    'alphabetical',
    withSetting('bibtex-order', ':bibtex-style: plain\n\ncite:[cedar] cite:[ash]'),
  ],
  'the template of citations': ['[$id]', '($id)', withSetting('bibtex-citation-template', '\ncite:[ash]')],
  'the case of titles': ['as-typed', 'sentence', withSetting('bibtex-titles', ':bibtex-style: apa\n\ncite:[ash]')],
  'the use of shorthands': [
    false,
    true,
    withSetting('bibtex-shorthands', '\ncite:[k]', { 'refs.bib': book('k', 'year=2001, shorthand={TT}') }),
  ],
  'an option of a list': ['book', 'article', withText((type) => all(`type=${type}`))],
  'the highlighted author': ['Ash', 'Cedar', withText((name) => all(`highlight=${name}`))],
  'the scope of a list': [
    'bibliography::[scope=chapter]\n\n== Two',
    '== Two\n\nbibliography::[scope=chapter]',
    withText((body) => `== One\n\ncite:[ash]\n\n${body}\n\ncite:[cedar]`),
  ],
  'the files in which citations find their works': [
    'refs.bib',
    'refs.bib,more.bib',
    withSetting('bibtex-file', `\ncite:[k]\n\n${all('file=more.bib')}`, { 'more.bib': book('k', 'year=2001') }),
  ],
  'the macro': ['cite', 'citenp', withText((name) => `:bibtex-style: apa\n\n${name}:[ash]${LIST}`)],
  'a locator': [5, 6, withText((page) => `:bibtex-style: apa\n\ncite:[ash(${page})]${LIST}`)],
  'one page or several': [
    5,
    '5-7',
    withText((pages) => `:bibtex-citation-template: [$id]\n:bibtex-style: nature\n\ncite:[ash(${pages})]${LIST}`),
  ],
  'whether a work that is printed in full is cited too': [
    '',
    'cite:[ash,ash2]',
    withText((text) => `:bibtex-style: apa\n\nbibitem:[ash] ${text}`),
  ],
  'the words before a citation': ['', 'see', withText((words) => `${NOTES}A.cite:${words}[ash] B.cite:${words}[ash]`)],
  'the chapter of a citation': [
    'cite:[ash]\n\n== Two',
    '== Two\n\ncite:[ash]',
    withText((body) => `== One\n\nbibliography::[scope=chapter]\n\n${body}\n\nbibliography::[scope=chapter]`),
  ],
  'a footnote between two citations': [
    '',
    'footnote:[Own.]',
    withText((own) => `${NOTES}A.cite:[ash] B.${own} C.cite:[ash]`),
  ],
  "a citation's place in a footnote": ['', ' too', withText((rest) => `${NOTES}A.footnote:[See cite:[ash]${rest}]`)],
  'whether a note can be made': ['cite:[ash]', 'link:a.html[cite:[ash]]', withText((text) => NOTES + text)],
}

describe('a conversion takes nothing outdated from the cache after a change of', () => {
  for (const [name, [before, after, documentWith]] of Object.entries(CHANGES)) {
    it(name, async () => {
      // A file's path is part of the key, so a new folder for each conversion would hide a fault.
      const folder = folderWith()
      const resultOf = async (value, cache) => {
        const { source, ...settings } = documentWith(value)
        const { html, messages } = await convert(source, { folder, ...settings, options: { cache } })
        return [html, ...messages].join('\n')
      }
      const old = await resultOf(before, true)
      const cold = await resultOf(after, false)
      assert.notEqual(cold, old, 'the change shows')
      assert.equal(await resultOf(after, true), cold)
    })
  }
})
