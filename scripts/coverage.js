// Usage: npm run coverage -- [what npm test takes]
// Reports which parts of src/ the tests run, in their own process and in all that they start.
const { spawnSync } = require('node:child_process')
const { existsSync, readdirSync, readFileSync, rmSync } = require('node:fs')
const { basename, join } = require('node:path')
const { pathToFileURL } = require('node:url')
// Not c8, which counts as run whatever a bundle leaves out as unused.
const { CoverageReport } = require('monocart-coverage-reports')

const root = join(__dirname, '..')
const counts = join(root, 'build/coverage-counts')
const urlOf = (folder) => `${pathToFileURL(join(root, folder))}/`
const sourceMapOf = (url) => join(root, 'dist', `${basename(url)}.map`)

const isSource = (url) => url.startsWith(urlOf('src')) && url.endsWith('.ts')
const isBundle = (url) => url.startsWith(urlOf('dist')) && existsSync(sourceMapOf(url))

/** The report wants the sources inside the map. */
function readSourceMap(url) {
  const map = JSON.parse(readFileSync(sourceMapOf(url), 'utf8'))
  return { ...map, sourcesContent: map.sources.map((path) => readFileSync(join(root, 'dist', path), 'utf8')) }
}

function run(script, args, env) {
  const options = { stdio: 'inherit', env: { ...process.env, ...env } }
  if (spawnSync(process.execPath, [join(__dirname, script), ...args], options).status !== 0) process.exitCode = 1
}

/** A test may end a process while that writes its counts. */
function dropUnfinishedCounts() {
  for (const name of readdirSync(counts)) {
    try {
      JSON.parse(readFileSync(join(counts, name), 'utf8'))
    } catch {
      console.log(`Left out ${name}, which its process did not finish.`)
      rmSync(join(counts, name))
    }
  }
}

async function main() {
  rmSync(counts, { recursive: true, force: true })
  // Beforehand, so that what the build runs of src/ does not count.
  run('build.js', [])
  const keepSources = `--require=${join(__dirname, 'keep-compiled-sources.js')}`
  run('test.js', [keepSources, ...process.argv.slice(2)], { NODE_V8_COVERAGE: counts })
  dropUnfinishedCounts()
  const report = new CoverageReport({
    baseDir: root,
    outputDir: join(root, 'build/coverage'),
    // A statement or branch of a file that runs both bundled and through tsx may be counted twice.
    reports: ['v8', 'lcovonly', 'console-summary'].map((name) => [name, { metrics: ['functions', 'lines'] }]),
    cleanCache: true,
    entryFilter: ({ url }) => isSource(url) || isBundle(url),
    onEntry(entry) {
      if (isBundle(entry.url)) entry.sourceMap = readSourceMap(entry.url)
    },
    sourceFilter: (path) => /^src\/.*\.ts$/.test(path),
  })
  await report.addFromDir(counts)
  await report.generate()
  rmSync(counts, { recursive: true })
  console.log('Each file, line by line: build/coverage/index.html')
}

main()
