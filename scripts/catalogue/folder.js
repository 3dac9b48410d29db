// All styles and locales in a folder, found as `bibtex-styles-dir` finds them.
const { withLocales } = require('../../src/core/csl/styles/own-locales')
const { faultIn, parentOf } = require('../../src/core/csl/styles/check-style')
const { StyleFolder } = require('../../src/core/csl/styles/style-folder')
const { child, NotXml, parseCsl } = require('../../src/core/model/csl-node')
const { decode } = require('../../src/core/text/decode')
const { DiskFiles } = require('../../src/node/disk-files')

function fail({ message }) {
  throw new Error(message)
}

function parse({ name, content }) {
  try {
    return parseCsl(decode(content))
  } catch (cause) {
    throw cause instanceof NotXml ? new Error(`${name}:${cause.line}: ${cause.message}`) : cause
  }
}

/** `baseLocales` complete those in the folder. An alias is a name, the name that it stands for, and maybe a locale. */
module.exports = function readFolder(path, baseLocales) {
  const folder = new StyleFolder({ value: path, byCaller: true }, new DiskFiles({ folders: [process.cwd()] }))
  const styles = new Map()
  const aliases = Object.entries(folder.renamedStyles())
  for (const file of folder.styleNames()) {
    const source = folder.findStyle(file)
    const [name, tree] = [file.toLowerCase(), parse(source)]
    const parent = parentOf(tree)
    const fault = parent === undefined && faultIn(tree)
    if (fault) throw new Error(`cannot use the style ${source.name}: ${fault}`)
    if (parent === undefined) styles.set(name, tree)
    else aliases.push([name, parent, tree.attrs['default-locale'] ?? ''])
  }
  const sources = folder.localeTags().map((tag) => ({ tag, source: folder.findLocale(tag) }))
  const base = { findLocale: (tag) => baseLocales.get(tag), localeTags: () => [...baseLocales.keys()] }
  const texts = sources.map(({ tag, source }) => ({ tag, file: source.name, xml: decode(source.content) }))
  const completed = withLocales(base, texts, fail)
  const locales = new Map(
    sources.map(({ tag, source }) => {
      const tree = completed.findLocale(tag)
      return [tag, { ...tree, children: [child(parse(source), 'info') ?? [], tree.children].flat() }]
    }),
  )
  for (const problem of folder.problems) fail(problem)
  return { styles, aliases, locales }
}
