// Mocha loads this file before the tests, and again for each run of --watch, which it would not do for a `require`.
// A hook would come too late, since test files load dist/ as they are read.
const { spawnSync } = require('node:child_process')
const { join, sep } = require('node:path')

const root = join(__dirname, '../..')

const { status } = spawnSync(process.execPath, [join(root, 'scripts/build.js')], { stdio: 'inherit' })
if (status !== 0) throw new Error('The build failed, so no test was run.')

// Mocha forgets only the files that it watches, and none after a run that failed to load.
for (const file of Object.keys(require.cache)) {
  if (file.startsWith(root + sep) && !file.startsWith(join(root, 'node_modules'))) delete require.cache[file]
}
