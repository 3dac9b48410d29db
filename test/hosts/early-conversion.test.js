const assert = require('node:assert/strict')
const {
  bodyWith,
  footnotesIn,
  HEADER,
  inCell,
  PLACES,
  paragraph,
  printedIn,
  TEXTS,
} = require('../support/early-places')
const { asciidoctor, convert, inStyle, read } = require('../support/host')

async function printed(place, text, style) {
  const { html, messages } = await convert(`${HEADER}\n${bodyWith(place, text)}`, inStyle(style))
  assert.deepEqual(messages, [])
  return printedIn(html)
}

const inParagraphs = {}
const printedAll = async (place, style) => {
  const all = []
  for (const text of TEXTS) all.push(await printed(place, text, style))
  return all
}

describe('a text that the host converts while it parses', () => {
  for (const [name, place] of Object.entries(PLACES)) {
    // A title has no notes.
    const styles = ['ieee', ...(/title|heading/.test(name) ? [] : ['chicago-fullnote-bibliography'])]
    for (const style of styles) {
      it(`prints as in a paragraph: ${name}, ${style}`, async () => {
        inParagraphs[style] ??= await printedAll(paragraph, style)
        assert.deepEqual(await printedAll(place, style), inParagraphs[style])
      })
    }
  }

  it('counts counters and footnotes once, in the order in which the host alone does', async () => {
    const source = (cite) =>
      Object.values(PLACES)
        .flatMap((place) => [place, paragraph])
        .map((place, at) => place(`{counter:c} {c}${cite} footnote:[Note ${at}${cite}.]`).replace('#here', `#h${at}`))
        .join('\n\n')
    const cited = await convert(source(' cite:[ash]'), inStyle('apa'))
    const alone = await convert(source(''), { plain: true })
    assert.equal(cited.text.replaceAll(' (Ash, 2001)', ''), alone.text)
  })

  it('sees a counter that an earlier title has counted', async () => {
    assert.equal(await read('== Step {counter:s}\n\n=== Part of {s} cite:[ash]'), 'Step 1 Part of 1 [1]')
  })

  it('takes no number from the footnote of a later heading that it refers to', async () => {
    const source = (cite) => `== On <<b>>${cite}\n\n[#b]\n== B footnote:[Head.]\n\nText.footnote:[Own.]`
    const [cited, alone] = [await convert(source(' cite:[ash]')), await convert(source(''), { plain: true })]
    assert.deepEqual(footnotesIn(cited.html), footnotesIn(alone.html))
  })

  for (const [name, source] of Object.entries({
    'the colour that a cell sets': '!===\n!{set:cellbgcolor:red}A@\n!{set:cellbgcolor:blue}B@\n!===',
    'a named footnote that a later item repeats': '* A footnote:n[Own@.] @\n* B footnote:n[]\n\nC footnote:n[]',
    'an attribute that is set in the cell': ':experimental:\n\n* kbd:[A]@\n\n//\n:!experimental:\n\n* kbd:[B]@',
  })) {
    it(`keeps ${name}`, async () => {
      const cited = await convert(
        inCell(source.replaceAll('@', ' cite:[ash]')),
        inStyle('apa', { 'bibtex-tooltips!': '' }),
      )
      const alone = await convert(inCell(source.replaceAll('@', ' (Ash, 2001)')), { plain: true })
      assert.equal(cited.html.replace(/<span class="citation">(.*?)<\/span>/g, '$1'), alone.html)
    })
  }

  it('is left alone in a document without the extension', async () => {
    await read('== Step {counter:s} cite:[ash]')
    const document = await asciidoctor.load('== Step {counter:s} cite:[ash]')
    assert.ok(!(Symbol.for('asciidoctor-bibtex.recording') in document.getBlocks()[0]))
  })
})

describe('a value of which the host keeps only the converted text', () => {
  const places = [(text) => `"Q."\n-- ${text}`, (text) => `> Q.\n> -- ${text}`, (text) => `\n[quote,'${text}']\nQ.`]

  for (const text of [
    'Type `+cite:[ash]+`',
    'Ann footnote:[See cite:[ash].]',
    'Ann https://example.org[in cite:[ash] online]',
    'Ann cite:[ash(4--5)]',
    'Ann cite:_see_[ash]',
  ]) {
    it(`gets a warning with its line for ${text}`, async () => {
      for (const place of places)
        assert.match((await convert(place(text))).messages.join('\n'), /doc\.adoc:2: cite:.* may be printed wrongly/)
    })
  }

  it('gets none for a plain macro', async () => {
    for (const place of places) assert.match(await read(place('*Ann* cite:[ash(4-5)]')), /Ann \[1 pp\. 4–5\]/)
  })

  it('is not taken for a line of a listing or paragraph, a title, or a value in double quotes', async () => {
    const macro = 'cite:[ash(4--5)]'
    await read(`----\n-- ${macro}\n----\n\nA\n-- ${macro}\n\n[quote,"Ann's ${macro}",title='${macro}']\nQ.`)
  })
})
