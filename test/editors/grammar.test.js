const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const { createOnigScanner, createOnigString, loadWASM } = require('vscode-oniguruma')
const { INITIAL, Registry } = require('vscode-textmate')
const injection = require('../../editors/vscode/grammar')
const { MACRO_NAMES } = require('../../src/core/model/citation')

/** Stands in for AsciiDoc's grammar, with its names for a comment and a literal block. */
const ASCIIDOC = {
  scopeName: 'text.asciidoc',
  patterns: [
    { name: 'comment.inline.asciidoc', begin: '^//', end: '$' },
    { name: 'markup.block.literal.asciidoc', begin: '^\\.{4}$', end: '^\\.{4}$' },
  ],
}

describe('the grammar for VS Code', () => {
  let grammar

  before(async () => {
    await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
    grammar = await new Registry({
      onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
      loadGrammar: async (scope) => structuredClone(scope === ASCIIDOC.scopeName ? ASCIIDOC : injection),
      getInjections: () => [injection.scopeName],
    }).loadGrammar(ASCIIDOC.scopeName)
  })

  function marked(scope, text) {
    let state = INITIAL
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state)
      state = ruleStack
      return tokens
        .filter(({ scopes }) => scopes.at(-1).startsWith(scope))
        .map((one) => line.slice(one.startIndex, one.endIndex))
    })
  }
  const keys = (text) => marked('variable.other.citation-key', text)

  it('marks the name of every macro', () => {
    const text = `${MACRO_NAMES.map((name) => `${name}:[a]`).join(' ')}\nbibliography::refs.bib[sort=year]`
    assert.deepEqual(marked('entity.name.function', text), [...MACRO_NAMES.map((name) => `${name}:`), 'bibliography::'])
  })

  it('tells keys from pretexts, locators and attributes', () => {
    const text = 'cite:See[a(3, 4),\n b:1, prefix="x, y]", page=3]+[c] d'
    assert.deepEqual(keys(text), ['a', 'b:1', 'c'])
    assert.deepEqual(marked('entity.other.attribute-name', text), ['prefix', 'page'])
  })

  it('marks nothing in comments, literal blocks, escapes and prose, nor past an unfinished paragraph', () => {
    assert.deepEqual(keys('// cite:[a]\n....\ncite:[b]\n....\n+cite:[g]+ \\cite:[c] excite:x[d] cite:[e\n\nf'), ['e'])
  })
})
