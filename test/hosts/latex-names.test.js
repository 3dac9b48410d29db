const assert = require('node:assert/strict')
const { convert, inStyle, read } = require('../support/host')

const APA = inStyle('apa')
const [PARENTHESES, NARRATIVE] = ['(Ash, 2001)', 'Ash (2001)']

describe("a command of natbib's or biblatex's, typed as a macro,", () => {
  it('works where it means one of ours', async () => {
    const text = await read('textcite:[ash] parencite:see[ash] autocites:[ash] parencite*:[ash] 潮textcite:[ash]', APA)
    assert.equal(text, `${NARRATIVE} (see Ash, 2001) ${PARENTHESES} (2001) 潮${NARRATIVE}`)
  })

  const NEAREST = [
    ['cite', PARENTHESES, 'footcite footcites footcitetext smartcite Smartcite supercite Autocite autocite*'],
    ['cite', PARENTHESES, 'volcite Pvolcite ftvolcites notecite Pnotecite fnotecite'],
    ['citep', PARENTHESES, 'Citep Citep* Parencite'],
    ['citet', NARRATIVE, 'Citet Textcite Textcites'],
    ['citeauthor', 'Ash', 'Citeauthor citefullauthor'],
    ['citeyear', '2001', 'citedate citedate* citeyear*'],
    ['citealt', 'Ash 2001', 'Citealt'],
    ['fullcite', 'Ash, A. (2001). Tide Tables. Example Press.', 'footfullcite Fullcite'],
  ]
  for (const [ours, printed, list] of NEAREST) {
    it(`prints as ${ours}, with a warning: ${list}`, async () => {
      const names = list.split(' ')
      const { text, messages } = await convert(names.map((name) => `${name}:[ash]`).join('\n\n'), APA)
      assert.equal(text.replaceAll('\u00a0', ' '), names.map(() => printed).join(' '))
      assert.deepEqual(
        messages.map((message) => message.replace(/; write that, where .+/, '')),
        names.map((name, index) => `WARN doc.adoc:${2 * index + 1}: ${name}:[…] is printed as ${ours}:[…]`),
      )
    })
  }

  it('stays as typed where we have nothing like it, with a warning that says what to write', async () => {
    const macros = 'Cite cites citenum citetext citeurl citefield citetalias'.split(' ').map((name) => `${name}:[ash]`)
    const { text, messages } = await convert(macros.join('\n'), APA)
    assert.equal(text, macros.join(' '))
    assert.deepEqual(
      messages.map((message) => message.replace(/: [^:]*write .+/, '')).sort(),
      macros.map((macro, index) => `WARN doc.adoc:${index + 1}: ${macro} is not rendered`),
    )
  })

  it("gets its warning also from an attribute's value", async () => {
    const { messages } = await convert(':a: footcite:[ash]\n:b: citeurl:[ash]\n\n{a}\n\n{b}', APA)
    assert.deepEqual(
      messages.map((message) => /:\d+: \w+/.exec(message)[0]),
      [':1: footcite', ':2: citeurl'],
    )
  })

  it('is not seen in a longer word, in prose or after a backslash', async () => {
    const source = 'contextcite:[ash] barefootcite:[ash] *Cite:* Ash [1], she cites: [2] \\textcite:[ash] \\Citet:[ash]'
    assert.equal(
      await read(source, APA),
      `context${PARENTHESES} barefoot${PARENTHESES} Cite: Ash [1], she cites: [2] textcite:[ash] Citet:[ash]`,
    )
  })
})
