const assert = require('node:assert/strict')
const { project } = require('../support/command')
const { read } = require('../support/host')

const files = {
  'refs.bib': ['1990-05-01', '1990-05-02', '1990-05-03', '2990-01-01']
    .map((date, at) => `@misc{k${at}, title={T}, deadline={${date}}}`)
    .join('\n'),
  'own.json': JSON.stringify({ types: { open: { where: 'deadline>=today' } } }),
}

describe('the word "today"', () => {
  const listed = (options) =>
    read(`bibliography::[select=all,sort=deadline,template=<citekey>,${options}]`, {
      files,
      attributes: { localdate: '1990-05-02' },
    })

  for (const [operator, keys] of Object.entries({
    '<': 'k0',
    '<=': 'k0 k1',
    '=': 'k1',
    '!=': 'k0 k2 k3',
    '>=': 'k1 k2 k3',
    '>': 'k2 k3',
  })) {
    it(`is the document's date after ${operator}`, async () =>
      assert.equal(await listed(`where="deadline${operator}today"`), keys))
  }

  it("is the document's date in a definitions file", async () =>
    assert.equal(await listed('definitions=own.json,type=open'), 'k1 k2 k3'))

  it("is the clock's date for the command", () => {
    const { output } = project(files)
    for (const selection of [
      ['--where', 'deadline>=today'],
      ['--definitions', 'own.json', '--type', 'open'],
    ])
      assert.equal(output(['list', 'refs.bib', '--template', '<citekey>', ...selection]).trim(), 'k3')
  })
})
