const assert = require('node:assert/strict')
const { convert } = require('../support/host')

describe('the warning about an unknown key has its line', () => {
  const CASES = {
    'in a macro over several lines': ['cite:[ash(nope),\nnope,\nbirch(nope)]', ['doc.adoc:2']],
    'after a pretext over two lines': ['cite:[ash] cite:see\nalso[birch,\nnope]', ['doc.adoc:3']],
    'past a comment in the macro': ['cite:[ash,\n// remark\nnope]', ['doc.adoc:3']],
    'past a conditional in the macro': ['cite:[ash,\nifdef::no[]\nbirch,\nendif::[]\nnope]', ['doc.adoc:5']],
    'in the file where the macro ends': ['cite:[ash,\ninclude::part.adoc[]', ['part.adoc:1']],
    'in a DSV table': ['cite:[ash]\n\n:===\na:cite\\:[nope]\n:===', ['doc.adoc:4']],
    'in a cell with an escaped separator': ['cite:[ash]\n\n|===\n|cite:[nope(a\\|b)]\n|===', ['doc.adoc:4']],
    'in a CSV cell with quotes': ['cite:[ash]\n\n,===\n"cite:[nope, prefix=""see""]"\n,===', ['doc.adoc:4']],
    "for each of like macros in an attribute's value": [
      ':a: cite:[nope] \\\n cite:[nope]\n\n{a}',
      ['doc.adoc:1', 'doc.adoc:2'],
    ],
    'for a macro that a value has twice from another': [
      ':a: cite:[nope]\n:b: {a} {a}\n\n{b}\n\n+cite:[nope]+',
      ['doc.adoc:1'],
    ],
    'for each of several like macros': [
      '+cite:[nope]+\ncite:[nope]\n\n----\ncite:[nope]\n----\n\ncite:[nope]',
      ['doc.adoc:2', 'doc.adoc:8'],
    ],
  }
  for (const [name, [source, expected]] of Object.entries(CASES)) {
    it(name, async () => {
      const { messages } = await convert(source, { files: { 'part.adoc': 'nope]' } })
      assert.deepEqual(
        messages.map((message) => /^WARN (\S+): unknown key "nope"/.exec(message)?.[1] ?? message),
        expected,
      )
    })
  }
})

describe('a message about a partly included file has the line in that file', () => {
  const PART = [
    ...['// tag::a[]', 'One cite:[no1]', '// end::a[]', 'Gap', '', '// tag::b[]', 'Two cite:[no2]', ''],
    ...['include::inner.adoc[]', '', ':bibtex-stile: apa', '', 'Three cite:[no3]', '// end::b[]', ''],
  ].join('\n')

  for (const selection of ['tags=a;b', 'tags=**', 'tags=*,leveloffset=+1', 'lines=2;7..13', 'lines="2,7..-1"']) {
    it(selection, async () => {
      const files = { 'part.adoc': PART, 'inner.adoc': '\nIn cite:[no4]' }
      const { messages } = await convert(`include::part.adoc[${selection}]\n\nEnd cite:[no5]`, { files })
      assert.deepEqual(messages.map((message) => /^WARN (\S+): /.exec(message)[1]).sort(), [
        'doc.adoc:3',
        'inner.adoc:2',
        'part.adoc:11',
        'part.adoc:13',
        'part.adoc:2',
        'part.adoc:7',
      ])
    })
  }
})
