// Loaded into each thread of a server, to count its work. The editor in editor.js reads the meter.
const { appendFileSync } = require('node:fs')
const { MemoryLogger } = require('@asciidoctor/core')

// Each parse makes a logger of its own.
const { create } = MemoryLogger
MemoryLogger.create = (...values) => {
  appendFileSync(process.env.PARSE_TALLY, '|')
  return create.apply(MemoryLogger, values)
}

if (process.channel) process.on('message', () => process.send(process.cpuUsage()))
