const { join } = require('node:path')
const { folderWith, LIBRARY } = require('../support/folders')
const { Editor } = require('./editor')

// A server that a failed test has left would keep the run from ending.
after(() => {
  for (const editor of Editor.running) editor.process.kill()
})

/** One server for a `describe`, in a folder with these files. `inside` names the workspace's folder within it. */
function withEditor(files, { inside = '.', before: prepare, ...options } = {}) {
  const session = {}
  before(async () => {
    session.folder = folderWith(files)
    await prepare?.(session.folder)
    session.editor = await Editor.start(join(session.folder, inside), options)
  })
  afterEach(async () => {
    for (const name of session.editor.texts.keys()) await session.editor.close(name)
  })
  after(() => session.editor.stop())
  return session
}

const book = (key, title, author = 'Gale, Gus') =>
  `@book{${key}, author = {${author}}, title = {${title}}, publisher = {Example Press}, year = 2005}\n`

module.exports = { book, Editor, LIBRARY, withEditor }
