// Usage: npm test -- [FILE, FOLDER or GLOB...] [mocha's flags]
// Runs the tests on Asciidoctor.js 4, and those in test/hosts/ on 3 and 2.2 too, unless ASCIIDOCTOR_VERSION names one.
const { spawnSync } = require('node:child_process')
const { statSync } = require('node:fs')
const { join, resolve, sep } = require('node:path')
const { loadOptions } = require('mocha/lib/cli/options.cjs')
const { convertPathToPattern, globSync } = require('tinyglobby')

const root = join(__dirname, '..')
const mocha = require.resolve('mocha/bin/mocha.js')
const HOST_TESTS = join(root, 'test/hosts')
const VERSIONS = ['4', '3', '2']

function fail(message) {
  console.error(message)
  process.exit(1)
}

function filesOf(name) {
  const found = statSync(name, { throwIfNoEntry: false })
  if (found?.isFile()) return [resolve(name)]
  const files = globSync(found ? `${convertPathToPattern(resolve(name))}/**/*.test.js` : name)
  if (!files.length) fail(`No test file matches ${name}.`)
  return files.sort().map((file) => resolve(file))
}

const args = process.argv.slice(2)
// Only mocha knows which of its flags take a value.
const { _: names, watch } = loadOptions(args)
const flags = args.filter((arg) => !names.includes(arg))

const chosen = process.env.ASCIIDOCTOR_VERSION
if (chosen && !VERSIONS.includes(chosen)) fail(`ASCIIDOCTOR_VERSION is ${chosen}, but must be 2, 3 or 4.`)
const versions = chosen || watch ? [chosen || '4'] : VERSIONS
const files = (names.length ? names : [versions[0] === '4' ? join(root, 'test') : HOST_TESTS]).flatMap(filesOf)

for (const version of versions) {
  const isFirst = version === versions[0]
  const selected = isFirst ? files : files.filter((file) => file.startsWith(HOST_TESTS + sep))
  if (!selected.length) continue
  console.log(`Asciidoctor.js ${version}`)
  // A --grep may match only tests that do not depend on the host.
  const all = [mocha, ...selected, ...flags, ...(isFirst ? [] : ['--no-fail-zero'])]
  const env = { ...process.env, ASCIIDOCTOR_VERSION: version }
  if (spawnSync(process.execPath, all, { cwd: root, stdio: 'inherit', env }).status !== 0) process.exitCode = 1
}
