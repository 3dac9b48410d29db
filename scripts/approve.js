// Rewrites the approved outputs in fixtures/approved/printed/. Read their diff before you commit it.
const { writeFileSync } = require('node:fs')
const { APPROVED } = require('../test/support/approved')

async function main() {
  for (const { path, print } of APPROVED) writeFileSync(path, await print())
}

main()
