// Part of `npm run lint`: has publint and @arethetypeswrong/cli read the packed file.
const { execFileSync, execSync } = require('node:child_process')
const { mkdirSync } = require('node:fs')
const { join } = require('node:path')
const unlessCurrent = require('./unless-current')

const root = join(__dirname, '..')
/** What decides how the package is loaded and typed. The checks take seconds, so they run only after a change here. */
const INPUTS = ['package*.json', 'scripts/{build,check-package}.js', 'dist/types', 'src/*.ts', 'src/cli/main.ts']

function check() {
  mkdirSync(join(root, 'build'), { recursive: true })
  const [{ filename }] = JSON.parse(
    execSync('npm pack --json --ignore-scripts --pack-destination build', { cwd: root }),
  )
  for (const checker of ['publint run --strict --level warning', 'attw']) {
    execSync(`npx --no -- ${checker} build/${filename}`, { cwd: root, encoding: 'utf8' })
  }
}

execFileSync(process.execPath, [join(__dirname, 'build.js')], { stdio: 'inherit' })
unlessCurrent('package', INPUTS, [], check).catch(({ stdout, message }) => {
  console.error(stdout || message)
  process.exitCode = 1
})
