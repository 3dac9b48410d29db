const assert = require('node:assert/strict')
const { selectedLines } = require('../../src/core/syntax/selected-lines')
const { convert } = require('../support/host')

const TEXT = 'L1 tag::a[] L2 tag::b[] L3 end::b[] L4 end::a[] L5 tag::c[] L6 end::c[] L7'.replaceAll(' ', '\n')
const TAGS = ['a', 'b', '!a', '!b', 'c', '*', '!*', '**', '!**']

describe("the language server's includes", () => {
  it('take the lines that Asciidoctor takes', async () => {
    const pairs = TAGS.flatMap((one) => TAGS.map((other) => `${one};${other}`))
    const selections = [
      ...TAGS.map((tag) => ['tag', tag]),
      ...[...pairs, '**;*;!b', '**;!*;a', 'a,c'].map((tags) => ['tags', tags]),
      ...['3', '1..5', '7..', '7..-1', '1;9..11', '1,13'].map((lines) => ['lines', lines]),
    ]
    const source = selections.map(([name, value]) => `START\ninclude::part.adoc[${name}="${value}"]\n`).join('\n')
    const { text } = await convert(source, { files: { 'part.adoc': TEXT }, plain: true })
    const parts = text.split('START').slice(1)
    selections.forEach(([name, value], index) => {
      const ours = selectedLines(TEXT, (asked) => (asked === name ? value : undefined))
      assert.deepEqual(ours.match(/L\d/g), parts[index].match(/L\d/g), `${name}=${value}`)
      assert.equal(ours.split('\n').length, 13)
    })
  })
})
