// Runs all tests on Asciidoctor.js 4, and those that depend on the host on 3 and 2.2 too.
const { spawnSync } = require('node:child_process')
const { join } = require('node:path')

const mocha = join(__dirname, '../node_modules/mocha/bin/mocha.js')
const RUNS = { 4: 'test/**/*.test.js', 3: 'test/hosts/*.test.js', 2: 'test/hosts/*.test.js' }

for (const [version, spec] of Object.entries(RUNS)) {
  console.log(`Asciidoctor.js ${version}: ${spec}`)
  const env = { ...process.env, ASCIIDOCTOR_VERSION: version }
  const { status } = spawnSync(process.execPath, [mocha, spec, ...process.argv.slice(2)], { stdio: 'inherit', env })
  if (status !== 0) process.exitCode = 1
}
