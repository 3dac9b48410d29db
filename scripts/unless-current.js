// Spares the build a step whose inputs and outputs are as that step last left them.
const { createHash } = require('node:crypto')
const { existsSync, mkdirSync, readFileSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { globSync } = require('tinyglobby')

const root = join(__dirname, '..')
const stamps = join(root, 'build/stamps')

/** By content, since times of change say little after a checkout. */
function digestOf(patterns) {
  const hash = createHash('sha256').update(process.version)
  for (const file of globSync(patterns, { cwd: root }).sort()) hash.update(file).update(readFileSync(join(root, file)))
  return hash.digest('hex')
}

/** `inputs` and `outputs` are files, folders or globs, from the project's root. */
module.exports = async function unlessCurrent(name, inputs, outputs, run) {
  const stamp = join(stamps, name)
  // Taken first, so that a file which is saved during the step counts as changed.
  const ofInputs = digestOf(inputs)
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === ofInputs + digestOf(outputs)) return
  await run()
  mkdirSync(stamps, { recursive: true })
  writeFileSync(stamp, ofInputs + digestOf(outputs))
}
