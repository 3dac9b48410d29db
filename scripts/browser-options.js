// How the bundle for web pages is built: with a few styles inside it, and lighter versions of some files.
const { existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')
const { transformSync } = require('esbuild')
require('tsx/cjs')
const { bundledCatalogue } = require('../src/node/catalogue')

const STYLES = ['ieee', 'apa', 'chicago-author-date', 'plain', 'unsrt', 'abbrv', 'alpha']

const packed = (node) => (typeof node === 'string' ? node : [node.name, node.attrs, ...node.children.map(packed)])

/** What src/browser/built-in.ts holds in the place of the package's files. */
function builtIn() {
  const styles = STYLES.map((name) => [name, JSON.stringify(packed(bundledCatalogue.findStyle(name).tree))])
  const stylesheet = readFileSync(join(__dirname, '../styles/asciidoctor-bibtex.css'), 'utf8')
  return {
    styles: Object.fromEntries(styles),
    locales: { 'en-US': JSON.stringify(packed(bundledCatalogue.findLocale('en-US'))) },
    stylesheet: transformSync(stylesheet, { loader: 'css', minifyWhitespace: true }).code,
  }
}

/** `x.browser.ts` takes the place of `x.ts`. */
const lighterFiles = {
  name: 'lighter files',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const stem = join(resolveDir, path.replace(/\.js$/, ''))
      const lighter = [`${stem}.browser.ts`, `${stem}.browser.js`].find(existsSync)
      return lighter && { path: lighter }
    })
  },
}

module.exports = () => ({
  platform: 'browser',
  target: 'es2022',
  define: { BUILT_IN: JSON.stringify(builtIn()) },
  plugins: [lighterFiles],
})
