const assert = require('node:assert/strict')
const { findOldCitations, isOldListLine, splitOldPretext } = require('../../src/core/syntax/asciidoc-bib')
const { parseListMacro } = require('../../src/core/syntax/list-options')

describe("asciidoc-bib's syntax", () => {
  it('gives keys and pages in our form', () => {
    const macros = findOldCitations('a [cite:See, too:ash,59;birch] [citenp:elm]')
    assert.deepEqual(
      macros.map(({ name, body }) => `${name} ${body}`),
      ['cite See, too:ash(59),birch', 'citenp elm'],
    )
  })

  it('tells a pretext from a key with a colon', () => {
    const startsWithKey = (body) => body.startsWith('ash:01')
    assert.deepEqual(splitOldPretext('ash:01', startsWithKey), { pretext: '', body: 'ash:01' })
    assert.deepEqual(splitOldPretext('Note: see:ash:01', startsWithKey), { pretext: 'Note: see', body: 'ash:01' })
  })

  it('tells its list from the style of a list or section', () => {
    const below = [[], ['', '== Index'], ['* [[[a]]] A'], ['', '== References']]
    assert.deepEqual(
      below.map((lines) => isOldListLine(['[bibliography]', ...lines], 0)),
      [true, true, false, false],
    )
  })
})

describe('parseListMacro', () => {
  it('reads the positional values and the options', () => {
    const { positional, options, problems } = parseListMacro('a.bib', 'apa, de, Select=ALL, keyword="a,\\"b\\""')
    assert.deepEqual(positional, { file: 'a.bib', style: 'apa', locale: 'de' })
    assert.deepEqual([options, problems], [{ select: 'all', keyword: 'a,"b"' }, []])
  })

  it('says what is wrong with the rest', () => {
    const { problems } = parseListMacro('', 'keyword=a,b,selct=all,labels=no')
    const hints = [/keyword="a,b"/, /did you mean "select"/, /unknown value "no" for labels/]
    assert.deepEqual(
      problems.map(({ message }, index) => hints[index].test(message)),
      [true, true, true],
    )
  })
})
