const { existsSync } = require('node:fs')
const { delimiter, join } = require('node:path')
const { chromium } = require('playwright-core')

function findBrowser() {
  const folders = process.env.PATH.split(delimiter)
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  )
  return process.env.CHROMIUM ?? onPath.find(existsSync)
}

/** Starts Chromium for the tests of the enclosing `describe`, and returns the function that opens a page. */
function useBrowser() {
  let browser
  before(async function () {
    const executablePath = findBrowser()
    if (!executablePath && !process.env.CI) this.skip()
    browser = await chromium.launch({
      executablePath,
      args: ['--disable-background-networking', '--disable-component-update'],
    })
  })
  after(() => browser?.close())
  return (options) => browser.newPage(options)
}

module.exports = { useBrowser }
