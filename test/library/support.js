const { readFileSync } = require('node:fs')
const { join } = require('node:path')
const { openLibrary } = require('../../src/core/library/library')

const fixture = (name) => ({ name, content: readFileSync(join(__dirname, '../../fixtures/libraries', name)) })
const open = (content, name = 'refs.bib') => openLibrary([{ name, content }])
const entry = (fields, type = 'misc') => open(`@${type}{k, ${fields}}`).find('k')
const summary = (problems) => problems.map(({ code, line }) => `${line} ${code}`)

module.exports = { entry, fixture, open, summary }
