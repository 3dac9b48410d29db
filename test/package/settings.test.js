const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { attributeName, rowOf, SETTING_NAMES } = require('../../src/core/model/setting-table')
const { root } = require('../support/folders')

describe('the manual of settings', () => {
  const manual = readFileSync(join(root, 'docs/settings.adoc'), 'utf8')
  const rows = [...manual.matchAll(/^\|`(bibtex-[\w-]+)` \|(.*?) \|(.*)$/gm)]

  it('has a row for each setting, in the order of the table', () => {
    assert.deepEqual(
      rows.map(([, attribute]) => attribute),
      SETTING_NAMES.map(attributeName),
    )
  })

  it('gives the default of each, and the values that it takes', () => {
    for (const name of SETTING_NAMES) {
      const [row, attribute, shownDefault] = rows.find(([, attribute]) => attribute === attributeName(name))
      const { default: value = '', values = [] } = rowOf(name)
      assert.equal(/^`([^`]*)`$/.exec(shownDefault)?.[1] ?? '', String(value), attribute)
      if (typeof value !== 'boolean')
        for (const one of values) assert.ok(row.includes(`\`${one}\``), `${attribute}: ${one}`)
    }
  })

  it("names those that a list's page decides in a site", () => {
    const [sentence] = /the page of its list decides.*/.exec(manual)
    const styling = SETTING_NAMES.filter((name) => rowOf(name).shapes === 'styling')
    assert.deepEqual(sentence.match(/bibtex-[\w-]+/g), styling.map(attributeName))
  })
})
