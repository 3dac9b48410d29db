// Reads notes as a reader does. An output is a row of series, each with its text and the notes that count from 1 in it.
const assert = require('node:assert/strict')
const { execFileSync } = require('node:child_process')
const { textOf } = require('./html')

function readHtml(html) {
  const notes = []
  let list = 0
  const body = html.replace(/<div id="footnotes">|<div class="footnote" id.*?<\/div>/gs, (found) => {
    const [, number, text] = /^(\d+)\. (.*)/s.exec(textOf(found)) ?? []
    if (number) notes.push({ number: Number(number), text, list })
    else list++
    return ''
  })
  return [{ body: textOf(body), notes }]
}

/** The next tool numbers DocBook's footnotes in their order. */
function readDocBook(xml) {
  const notes = []
  const body = xml.replace(
    /<footnote[ >].*?<\/footnote>/gs,
    (found) => `[${notes.push({ number: notes.length + 1, text: textOf(found) })}]`,
  )
  return [{ body: textOf(body), notes }]
}

/** No note here is longer than a line, so any other line after a note starts the next chapter. */
function readPdf(path) {
  const series = [{ body: '', notes: [] }]
  const printed = execFileSync('pdftotext', ['-raw', path, '-'], { encoding: 'utf8' })
  // The mark of a named footnote from an earlier chapter quotes that chapter's title.
  for (const line of printed.replace(/\[(\d+) - [^\]]*\]/g, '[$1]').split(/[\n\f]+/)) {
    const [, number, text] = /^\[(-?\d+)\] (?!w\d|\[)(\S.*)/.exec(line) ?? []
    if (/^\d*$/.test(line) && series.at(-1).notes.length) continue
    if (number) series.at(-1).notes.push({ number: Number(number), text })
    else if (series.at(-1).notes.length) series.push({ body: line, notes: [] })
    else series.at(-1).body += ` ${line}`
  }
  return series
}

const pagesIn = (text) => Array.from(text.matchAll(/(?<![w\d])\d{3}(?!\d)/g), ([page]) => Number(page))

/** Where a citation is printed, and its words up to its page. */
function find(output, { page }) {
  const places = output.flatMap((series) =>
    [undefined, ...series.notes].map((note) => ({ series, note, text: note?.text ?? series.body })),
  )
  const found = places.filter(({ text }) => pagesIn(text).includes(page))
  const before = found[0]?.text.split(new RegExp(`(?<![w\\d])${page}`))[0]
  return found.map((place) => ({ ...place, words: before.split(/(?<!\d)\d{3}(?!\d)/).at(-1) }))
}

/**
 * Follows every mark, "ibid." and pointer, and asserts that it leads to the work that was cited. Adds them to `tally`.
 * After a warning, the converter may have given a number twice. With `restarts`, nothing leads out of its chapter.
 */
function follow(output, citations, tally, { isWarned, restarts, losesCellFootnotes } = {}) {
  const workAt = (page) => citations.find((other) => other.page === page).work
  const inFull = []
  citations.forEach((citation, at) => {
    const { name, work, word, page, chapter } = citation
    const isInReach = (other) => other?.work === work && (!restarts || other.chapter === chapter)
    const found = find(output, citation)
    // Ruby's PDF may lose the author's own footnote in an AsciiDoc cell, or give it a wrong mark.
    if (losesCellFootnotes && citation.isInFootnoteOfCell) return
    assert.equal(found.length, 1, `page ${page} is printed once`)
    const [{ series, note, words }] = found
    const check = (holds, what) => assert.ok(holds, `${what}: "${words}${page}" cites ${work.title}`)
    const numbered = (number) => series.notes.filter((other) => other.number === number)

    // `citenp` leaves the author in the sentence.
    const author = `(?:Al )?${work.author}`
    const isNarrative = name === 'citenp' && new RegExp(`${word} ${author}`, 'i').test(series.body)
    if (note && !isWarned) {
      const mark = new RegExp(`${word}(?:\\.| ${author}[^[]*)? ?\\[(-?\\d+)\\]`, 'i').exec(series.body)?.[1]
      check(numbered(Number(mark)).length === 1 && note.number === Number(mark), `the mark ${mark} leads to its note`)
      tally.marks++
    }
    const pointer = /(?:\(n|supra note)\s(\d+)/.exec(words)?.[1]
    if (/\b(?:ibid|id)\b/i.test(words)) {
      check(isInReach(citations[at - 1]), 'the last work that the reader saw is the same')
      const earlier = note ? pagesIn(note.text).filter((other) => other < page) : []
      if (note && !earlier.length) {
        const above = series.notes
          .slice(0, series.notes.indexOf(note))
          .findLast(({ number }) => !isWarned || number === note.number - 1)
        const pages = above?.list === note.list && above?.number === note.number - 1 ? pagesIn(above.text) : []
        check(pages.length && pages.every((other) => workAt(other) === work), 'the note above cites that work alone')
      }
      tally.ibids++
    } else if (pointer) {
      const [first, ...others] = numbered(Number(pointer))
      const isThere = inFull.some((other) => isInReach(other) && other.note === first)
      check(first && isThere && !others.length, `note ${pointer} gives that work in full`)
      tally.pointers++
    } else {
      check(isNarrative || words.toLowerCase().includes(work.author.toLowerCase()), 'its author is named')
      const hasYear = /2001/.test(words) || new RegExp(`${page} \\(2001`).test(note?.text ?? series.body)
      if (hasYear && words.toLowerCase().includes(work.title.toLowerCase())) inFull.push({ ...citation, note })
      else check(inFull.some(isInReach), 'a short form comes after the full one')
    }
  })
}

/** Counts what `follow` has followed, so that output without short forms cannot pass. */
class Tally {
  marks = 0
  ibids = 0
  pointers = 0

  assertAtLeast(least) {
    assert.ok(
      Object.values(this).every((count) => count >= least),
      JSON.stringify(this),
    )
  }
}

module.exports = { follow, readDocBook, readHtml, readPdf, Tally }
