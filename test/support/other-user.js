// Usage: node other-user.js STEP...
// Runs us and another user of our dependencies in one process, and prints as JSON what each step saw.
const LIBRARY = '@book{ash, author = {Ash, Ada and others}, title = {The {GPS} <i>of</i> Tides}, year = 2001}'

function citationJs() {
  for (const plugin of ['bibtex', 'csl', 'ris']) require(`@citation-js/plugin-${plugin}`)
  return require('@citation-js/core')
}

/** The code and data that can be reached from an object, as text. */
function spelledOut(value, seen = new Set()) {
  if (Object(value) !== value || value instanceof RegExp) return String(value)
  if (seen.has(value)) return 'seen'
  seen.add(value)
  const members = Object.entries(typeof value === 'function' ? { ...value, prototype: value.prototype } : value)
  const inner = members.map(([name, member]) => `${name}: ${spelledOut(member, seen)}`)
  return `${typeof value === 'function' ? value : ''}{${inner}}`
}

const digestOf = (value) => require('node:crypto').createHash('sha256').update(spelledOut(value)).digest('hex')

const STEPS = {
  theirs() {
    const { Cite, plugins } = citationJs()
    const cite = new Cite(LIBRARY, { generateGraph: false })
    const { templates, locales } = plugins.config.get('@csl')
    return {
      data: cite.data,
      entry: cite.format('bibliography', { template: 'apa' }),
      german: cite.format('bibliography', { template: 'harvard1', lang: 'de-DE', format: 'html' }),
      ris: cite.format('ris'),
      registers: [templates.list(), locales.list(), digestOf(locales.get('en-US'))],
      settings: digestOf(plugins.config.get('@bibtex')),
      // citeproc counts the calls of all engines, for its debugging messages.
      citeproc: digestOf({ ...require('citeproc'), ITERATION: 0 }),
    }
  },

  registering() {
    const { templates, locales } = citationJs().plugins.config.get('@csl')
    templates.add('apa', templates.get('vancouver'))
    locales.add('en-US', locales.get('fr-FR'))
  },

  ours() {
    const { convert, Extensions } = require('@asciidoctor/core')
    const registry = require('../..').register(Extensions.create(), { library: LIBRARY, style: 'apa', cache: false })
    return convert('cite:[ash(5)]\n\nbibliography::[]', {
      extension_registry: registry,
    })
  },
}

async function main() {
  const seen = []
  for (const step of process.argv.slice(2)) seen.push(await STEPS[step]())
  console.log(JSON.stringify(seen))
}

main()
