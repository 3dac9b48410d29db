// Writes data/journal-styles.tsv: the journals that borrow another style, with that style and their own locale.
// Usage: node scripts/journal-styles.js [folder of dependent .csl files]
// The default folder comes with Debian's package citation-style-language-styles.
const { readdirSync, readFileSync, writeFileSync } = require('node:fs')
const { basename, join } = require('node:path')
const { parseXml } = require('@rgrove/parse-xml')

const folder = process.argv[2] ?? '/usr/share/citation-style-language/styles/dependent'
const rows = readdirSync(folder)
  .filter((file) => file.endsWith('.csl'))
  .sort()
  .map((file) => {
    const style = parseXml(readFileSync(join(folder, file), 'utf8')).root
    const info = style.children.find((node) => node.name === 'info')
    const parent = info.children.find((node) => node.attributes?.rel === 'independent-parent')
    return [basename(file, '.csl'), basename(parent.attributes.href), style.attributes['default-locale'] ?? '']
      .join('\t')
      .trimEnd()
  })
const credit = '# From the Citation Style Language project, https://citationstyles.org/, CC BY-SA 3.0.'
writeFileSync(join(__dirname, '../data/journal-styles.tsv'), `${[credit, ...rows].join('\n')}\n`)
console.log(`${rows.length} journals`)
