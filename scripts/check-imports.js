// Holds the direction of imports in src/: layers, who may know which package, and no cycles of files or folders.
// Usage: node scripts/check-imports.js [folder of sources]
const { existsSync, readdirSync, readFileSync } = require('node:fs')
const { isBuiltin } = require('node:module')
const { join, posix } = require('node:path')

/** What each layer may import besides itself. The files at the top of src/ put all of them together. */
const LAYERS = {
  core: [],
  node: ['core'],
  asciidoctor: ['core'],
  browser: ['core', 'asciidoctor'],
  antora: ['core', 'node', 'asciidoctor'],
  lsp: ['core', 'node', 'asciidoctor', 'antora'],
  cli: ['core', 'node', 'asciidoctor', 'lsp'],
}
const WITHOUT_NODE = /^(core|asciidoctor|browser)\//
const NODE_GLOBAL = /(?<![\w.'])(?:Buffer\b|process\.\w|__dirname)/

/** Packages that only one place may import. The first match counts. */
const CONFINED = [
  [/^(citeproc|@citation-js\/plugin-csl)/, 'core/csl/engine/'],
  [/^@citation-js\/[^/]+\//, 'core/library/base/citation-js.ts'],
  [/^@citation-js\/plugin-/, 'core/library/'],
  [/^@citation-js\//, 'core/'],
  [/^vscode-/, 'lsp/'],
]

const IMPORT = /(?:\bfrom |\bimport |\b(?:require|import)\()'([^']+)'/g

function findCycles(edges) {
  const cycles = []
  const done = new Set()
  const visit = (node, path) => {
    if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node].join(' -> '))
    else if (!done.has(node)) {
      for (const next of edges.get(node) ?? []) visit(next, [...path, node])
      done.add(node)
    }
  }
  for (const node of edges.keys()) visit(node, [])
  return cycles
}

/** The two sibling folders that an import leads between. The loose files of a folder count as one more, `*`. */
function foldersCrossed(from, to) {
  const [one, other] = [from, to].map((file) => [...file.split('/').slice(0, -1), '*'])
  const fork = one.findIndex((name, index) => name !== other[index])
  return fork < 0 ? undefined : [one, other].map((parts) => parts.slice(0, fork + 1).join('/'))
}

function checkImports(source) {
  const faults = []
  const edges = new Map()
  const addEdge = (from, to) => edges.set(from, (edges.get(from) ?? new Set()).add(to))
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts'))
  for (const file of files.map((path) => path.replaceAll('\\', '/'))) {
    const code = readFileSync(join(source, file), 'utf8').replace(/^\s*(\/\/|\/?\*).*$/gm, '')
    const [layer] = file.split('/')
    if (file.includes('/') && !LAYERS[layer]) faults.push(`${file}: ${layer}/ is no known layer`)
    if (WITHOUT_NODE.test(file) && NODE_GLOBAL.test(code)) faults.push(`${file}: uses a global of Node.js`)
    for (const [, name] of code.matchAll(IMPORT)) {
      if (!name.startsWith('.')) {
        const home = CONFINED.find(([pattern]) => pattern.test(name))?.[1] ?? ''
        if (!file.startsWith(home)) faults.push(`${file}: only ${home} may import ${name}`)
        if (WITHOUT_NODE.test(file) && isBuiltin(name)) faults.push(`${file}: imports ${name} of Node.js`)
        continue
      }
      const path = posix.join(posix.dirname(file), name)
      const target = existsSync(join(source, `${path}.ts`)) ? `${path}.ts` : `${path}/index.ts`
      if (LAYERS[layer] && ![layer, ...LAYERS[layer]].includes(target.split('/')[0])) {
        faults.push(`${file}: ${layer}/ may not import ${target}`)
      }
      addEdge(file, target)
      const folders = foldersCrossed(file, target)
      if (folders) addEdge(...folders)
    }
  }
  return [...faults, ...findCycles(edges).map((cycle) => `cycle: ${cycle}`)]
}

const faults = checkImports(process.argv[2] ?? join(__dirname, '../src'))
for (const fault of faults) console.error(fault)
process.exitCode = faults.length ? 1 : 0
