const { convertCleanly, inStyle } = require('./host')
const { textOf } = require('./html')

/** The text of a document, and of each of its footnotes. */
async function notesOf(source, style = 'chicago-fullnote-bibliography-with-ibid', attributes) {
  const { html } = await convertCleanly(source, inStyle(style, attributes))
  const [body, notes = ''] = html.split('<div id="footnotes">')
  return {
    body: textOf(body),
    notes: notes
      .split('<div class="footnote"')
      .slice(1)
      .map((note) => textOf(`<div${note}`)),
  }
}

module.exports = { notesOf }
