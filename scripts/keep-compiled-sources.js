// Loaded into mocha by coverage.js. V8 counts in the code that tsx made of each source file, which is in no file.
const { writeFileSync } = require('node:fs')
const { Session } = require('node:inspector')
const { join } = require('node:path')

process.on('exit', () => {
  const session = new Session()
  const scripts = []
  session.connect()
  session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params))
  session.post('Debugger.enable')
  for (const { url, scriptId } of scripts.filter(({ url }) => url.endsWith('.ts'))) {
    session.post('Debugger.getScriptSource', { scriptId }, (_, { scriptSource: source }) => {
      // The name and the members are those that the report looks for.
      const file = join(process.env.NODE_V8_COVERAGE, `source-${process.pid}-${scriptId}.json`)
      writeFileSync(file, JSON.stringify({ url, source }))
    })
  }
})
