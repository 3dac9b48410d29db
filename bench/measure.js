const { spawnSync } = require('node:child_process')
const { existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')

const GNU_TIME = '/usr/bin/time'

function runOnce({ command, before, env, warns, timesItself }, cwd) {
  before?.()
  const memoryFile = join(cwd, 'peak-memory.txt')
  const hasTime = process.platform === 'linux' && existsSync(GNU_TIME)
  const [program, ...args] = hasTime ? [GNU_TIME, '-f', '%M', '-o', memoryFile, ...command] : command
  const start = performance.now()
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })
  const seconds = timesItself ? Number(stdout) : (performance.now() - start) / 1000
  // A warning would mean that the two sides did not do the same work.
  if (status !== 0 || Boolean(stderr) !== Boolean(warns))
    throw new Error(`${command.join(' ')}: ${error?.message ?? stderr}`)
  return { seconds, megabytes: hasTime ? Number(readFileSync(memoryFile, 'utf8')) / 1024 : Number.NaN }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** Runs whole processes in turn, after one round that does not count. Gives each one's median time and peak memory. */
function measure(contenders, cwd, rounds) {
  const runs = contenders.map(() => [])
  for (let round = 0; round <= rounds; round++) {
    contenders.forEach((contender, index) => {
      const run = runOnce(contender, cwd)
      if (round) runs[index].push(run)
    })
  }
  return runs.map((all) => ({
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
  }))
}

module.exports = { measure }
