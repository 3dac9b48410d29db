const assert = require('node:assert/strict')
const { convertCleanly, inStyle } = require('../support/host')
const { linksIn, textOf } = require('../support/html')

describe('numbers', () => {
  for (const [one, other] of [
    ['locale=de', 'locale=fr'],
    ['style=ieee', 'style=vancouver'],
  ]) {
    it(`go on from a list with ${one} to one with ${other}, and a citation of both links to both`, async () => {
      const lists = `bibliography::[type=book,${one}]\n\nbibliography::[type=article,${other}]`
      const { text, html } = await convertCleanly(`citealp:[birch] citealp:[ash] citealp:[ash,birch]\n\n${lists}`)
      assert.match(text, /^2 1 1, 2 \[1\] A\. Ash.* \[?2[\].] (B\. )?Birch/)
      assert.deepEqual(linksIn(html).slice(2, 4), ['1 → #ash', '2 → #birch'])
    })
  }

  for (const style of ['nature', 'ieee']) {
    it(`inside a range get their backlinks in ${style}`, async () => {
      const source = 'Known.cite:[ash,cedar,elm,fir]\n\nbibliography::[]'
      const { html, text } = await convertCleanly(source, inStyle(style, { 'bibtex-backlinks': '' }))
      assert.match(text, /^Known\.\[?1–4/)
      assert.deepEqual(
        linksIn(html).slice(2),
        ['ash', 'cedar', 'elm', 'fir'].map((key) => `↑ → #cite-${key}-1`),
      )
    })
  }

  for (const [macro, printed] of [
    ['cite:[ash]', 'Area 5 [1]'],
    ['citenp:[ash]', 'Area 5 [1]'],
    ['citet:[ash,cedar]', 'Area 5 Ash [1], Cedar [2]'],
  ]) {
    it(`that are raised take brackets where ${macro} becomes plain text`, async () => {
      const { html } = await convertCleanly(`image::map.png["Area 5 ${macro}"]`, inStyle('nature'))
      assert.equal(textOf(/alt="([^"]*)"/.exec(html)[1]), printed)
    })
  }

  it("that are raised take brackets in the browser's tab, and stay raised in the title", async () => {
    const { html } = await convertCleanly('= Area 5 cite:[ash]\n\nText.', { ...inStyle('nature'), standalone: true })
    assert.match(html, /<title>Area 5 \[1\]<\/title>/)
    assert.match(
      html.replace(/<ins hidden="">.*?<\/ins>/g, ''),
      /<h1>Area 5<span class="citation"><sup>.*1.*<\/sup><\/span><\/h1>/,
    )
  })

  it('that are raised stay apart where a link ends between them', async () => {
    const source = '[#a]\nhttps://example.org[Maps cite:[ash]] cite:[birch], <<a,charts cite:[ash]>> cite:[birch]'
    assert.equal((await convertCleanly(source, inStyle('nature'))).text, 'Maps1 2, charts1 2')
  })

  it('that are raised keep their distance from the word before a citenp', async () => {
    const { text } = await convertCleanly('The method of citenp:[ash] is older cite:[ash].', inStyle('nature'))
    assert.equal(text, 'The method of 1 is older1.')
  })
})
