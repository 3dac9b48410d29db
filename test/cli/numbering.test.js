const assert = require('node:assert/strict')
const { project } = require('../support/command')
const { brief, LIBRARY } = require('../support/labelled-lists')

describe('the numbers of list', () => {
  const call = (...flags) => project({ 'refs.bib': LIBRARY }).run(['list', 'refs.bib', '--keyword', 'info', ...flags])

  it('count down, from a start and behind a prefix', () => {
    const { stdout } = call('--numbering', 'descending', '--start', '9', '--label-prefix', 'J')
    assert.equal(brief(stdout), '[J9] d\n[J8] e\n')
  })

  it('are kept in LaTeX and before a template when they are asked for', () => {
    const { stdout } = call('--start', '31', '--to', 'latex', '--template', '<title>')
    assert.match(stdout, /\\item\[\{.*31.*\}\] Work d\n.*32.* Work e/)
  })

  it('make a wrong value a wrong call', () => {
    const { status, stderr } = call('--start', 'ten')
    assert.equal(status, 2)
    assert.match(stderr, /start: "ten" is not a whole number/)
  })
})
