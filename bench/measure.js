const { spawnSync } = require('node:child_process')
const { existsSync, readFileSync } = require('node:fs')
const { join } = require('node:path')

const GNU_TIME = '/usr/bin/time'

function runOnce({ command, cwd, before, env, warns, timesItself }) {
  before?.()
  const usageFile = join(cwd, 'usage.txt')
  const hasTime = process.platform === 'linux' && existsSync(GNU_TIME)
  const [program, ...args] = hasTime ? [GNU_TIME, '-f', '%M %U %S', '-o', usageFile, ...command] : command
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
  const [kilobytes, user, system] = hasTime ? readFileSync(usageFile, 'utf8').split(' ').map(Number) : []
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** Runs whole processes in turn, after one round that does not count. Gives each one's median times and peak memory. */
function measure(contenders, rounds) {
  const runs = contenders.map(() => [])
  for (let round = 0; round <= rounds; round++) {
    contenders.forEach((contender, index) => {
      const run = runOnce(contender)
      if (round) runs[index].push(run)
    })
  }
  return runs.map((all) => ({
    seconds: median(all.map(({ seconds }) => seconds)),
    cpuSeconds: median(all.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: Math.max(...all.map(({ megabytes }) => megabytes)),
  }))
}

module.exports = { measure }
