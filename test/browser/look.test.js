const assert = require('node:assert/strict')
const { readFileSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { pathToFileURL } = require('node:url')
const { buildWith, component, EXTENSION } = require('../support/antora-build')
const { useBrowser } = require('../support/browser')
const { bothWays } = require('../support/expand')
const { LIBRARY, root } = require('../support/folders')
const { convert, convertCleanly } = require('../support/host')

/** Site owners wrote their rules against this one. */
const RELEASED = readFileSync(join(root, 'fixtures/look/first-release.css'), 'utf8')
const CURRENT = readFileSync(join(root, 'styles/asciidoctor-bibtex.css'), 'utf8')

/** The ways in which Antora's default UI spaces paragraphs and lists. */
const UI_RULES = `
  .doc p { margin: 0 }
  .doc ul { margin: 0; padding: 0 0 0 2rem }
  .doc ul.unstyled { list-style-type: none; padding-left: 0.5rem }
  .doc .ulist li + li { margin-top: 0.5rem }`

const source = (header) => `= Page
:bibtex-backlinks:
${header}

See cite:[ash,birch].footnote:[Also cite:[cedar].]

[#first]
bibliography::[]

[#second.theme-spacing]
bibliography::[]
`
const PAGES = {
  apa: source(':bibtex-style: apa'),
  ieee: source(':bibtex-style: ieee'),
  'apa-spaced': source(':bibtex-style: apa\n:bibtex-spacing: style'),
  'ieee-spaced': source(':bibtex-style: ieee\n:bibtex-spacing: style'),
}

function buildSite(pages, keys) {
  const files = Object.entries(pages).map(([name, text]) => [`ROOT/pages/${name}.adoc`, text])
  const modules = { 'ROOT/examples/refs.bib': LIBRARY, ...Object.fromEntries(files) }
  const antora = { extensions: [{ require: EXTENSION, file: 'example$refs.bib', ...keys }] }
  const site = buildWith('3.1', { main: component({}, modules) }, { antora })
  assert.deepEqual(site.log, [])
  writeFileSync(join(site.folder, 'site/_/css/site.css'), UI_RULES)
  return site
}

let site
/** Each gives the file of one of PAGES. */
const HOSTS = {
  async 'a standalone page'(name) {
    const { html, folder } = await convertCleanly(PAGES[name], { standalone: true, attributes: { 'webfonts!': '' } })
    writeFileSync(join(folder, 'doc.html'), html)
    return join(folder, 'doc.html')
  },
  'an Antora site'(name) {
    site ??= buildSite(PAGES)
    return join(site.folder, `site/docs/${name}.html`)
  },
}

/**
 * Runs in the page, with `css` in the place of our stylesheet. Gives the look of each part, and all the rules of an
 * owner's that win: of each weight, before and after ours, for each part and property.
 */
function contest(css) {
  const parts = ['.bibtex', '.bibtex ul', '.bibtex li', '.bibtex p', '.bibtex-label', '.bibtex-backlinks a']
  parts.push('.bibtex a[id]', '.paragraph .citation a', '.footnote .citation a')
  const lengths = ['margin-top', 'margin-bottom', 'margin-left', 'margin-right', 'padding-left', 'text-indent']
  const wishes = {
    ...Object.fromEntries([...lengths, 'line-height', 'font-size', '--bibtex-label-width'].map((one) => [one, '7px'])),
    color: 'rgb(1, 2, 3)',
    'background-color': 'rgb(1, 2, 3)',
    'font-weight': '300',
    'list-style-type': 'square',
    'overflow-wrap': 'break-word',
    'text-decoration-line': 'overline',
  }
  const [before, ours, after] = [0, 1, 2].map(() => document.createElement('style'))
  const replaced = [...document.querySelectorAll('style, link')].find((one) => one.outerHTML.includes('-bibtex'))
  replaced.replaceWith(before, ours, after)
  ours.textContent = css
  const present = parts.filter((part) => document.querySelector(part))
  const read = (part, name) => getComputedStyle(document.querySelector(part)).getPropertyValue(name)
  const names = Object.keys(wishes)
  const look = Object.fromEntries(present.map((part) => [part, names.map((name) => `${name}: ${read(part, name)}`)]))
  const declarations = names.map((name) => `${name}: ${wishes[name]}`).join(';')
  const upTo = (most) => [...Array(most + 1).keys()]
  const weights = upTo(1).flatMap((ids) => upTo(3).flatMap((classes) => upTo(4).map((tags) => [ids, classes, tags])))
  const wins = []
  for (const [place, sheet] of Object.entries({ before, after })) {
    for (const weight of weights) {
      const ballast = [':not(#x)', ':not(.x)', ':not(x)'].map((one, at) => one.repeat(weight[at])).join('')
      for (const part of present) {
        sheet.textContent = `:where(${part})${ballast} { ${declarations} }`
        for (const name of names) if (read(part, name) === wishes[name]) wins.push(`${part} ${name} ${weight} ${place}`)
      }
    }
    sheet.textContent = ''
  }
  return { look, wins }
}

const styleOf = (page, selector, ...names) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, wanted) => wanted.map((name) => getComputedStyle(node)[name]).join(' '), names)

describe('the look', () => {
  const newPage = useBrowser()

  for (const [host, fileOf] of Object.entries(HOSTS)) {
    describe(`of ${host}`, () => {
      async function open(name) {
        const page = await newPage()
        await page.goto(`${pathToFileURL(await fileOf(name))}#ash`)
        return page
      }

      for (const style of ['apa', 'ieee']) {
        it(`is that of the first release in ${style}, and an owner's rule that won then still wins`, async () => {
          const then = await (await open(style)).evaluate(contest, RELEASED)
          const now = await (await open(style)).evaluate(contest, CURRENT)
          assert.ok(then.wins.includes('.bibtex p padding-left 0,2,1 before'))
          assert.ok(!then.wins.includes('.bibtex p padding-left 0,1,1 after'))
          const stillWins = new Set(now.wins)
          const lost = then.wins.filter((win) => !stillWins.has(win))
          if (host === 'a standalone page') {
            // Our correction of Asciidoctor's rule for footnotes has to win a tie with it, so it wins all such ties.
            const corrections = ['margin-left', 'font-weight', 'text-decoration-line']
            const ties = corrections.map((name) => `.footnote .citation a ${name} 1,2,1 before`)
            assert.deepEqual(lost, ties)
            const corrected = now.look['.footnote .citation a']
            assert.ok(corrected.includes('margin-left: 0px') && corrected.includes('font-weight: 400'))
            then.look['.footnote .citation a'] = corrected
          } else assert.deepEqual(lost, [])
          // The one change: these links no longer differ from their text by colour alone.
          for (const part of ['.bibtex-backlinks a', '.paragraph .citation a', '.footnote .citation a'])
            then.look[part] = then.look[part].with(-1, 'text-decoration-line: underline')
          assert.deepEqual(now.look, then.look)
        })
      }

      it("has the style's spacing on request, but not with the role theme-spacing", async () => {
        const spacing = async (page, list) =>
          `${await styleOf(page, `${list} li + li`, 'marginTop')} ${await styleOf(page, `${list} p`, 'marginBottom')}`
        const [apa, ieee, usual] = [await open('apa-spaced'), await open('ieee-spaced'), await open('apa')]
        const size = Number.parseFloat(await styleOf(apa, '#first p', 'fontSize'))
        assert.equal(await styleOf(apa, '#first p', 'lineHeight'), `${2 * size}px`)
        assert.equal(await styleOf(apa, '#second p', 'lineHeight'), await styleOf(usual, '#first p', 'lineHeight'))
        assert.equal(await spacing(ieee, '#first'), '0px 0px')
        assert.notEqual(await spacing(usual, '#first'), '0px 0px')
        assert.equal(await spacing(ieee, '#second'), await spacing(usual, '#first'))
      })

      for (const scope of [':root', '#first']) {
        it(`follows custom properties on ${scope}`, async () => {
          const content = `${scope} { --bibtex-indent: 50px; --bibtex-label-gap: 20px;
            --bibtex-label-color: rgb(1, 2, 3); --bibtex-target-color: rgb(4, 5, 6) }
            .bibtex { --bibtex-label-width: 40px }`
          const [apa, ieee] = [await open('apa'), await open('ieee')]
          for (const page of [apa, ieee])
            await page.evaluate(
              (css) => document.head.insertAdjacentHTML('afterbegin', `<style>${css}</style>`),
              content,
            )
          assert.equal(await styleOf(apa, '#first p', 'paddingLeft', 'textIndent'), '50px -50px')
          assert.equal(await styleOf(apa, '#first p', 'backgroundColor'), 'rgb(4, 5, 6)')
          assert.equal((await styleOf(apa, '#second p', 'paddingLeft')) === '50px', scope === ':root')
          assert.equal(await styleOf(ieee, '#first p', 'paddingLeft'), '60px')
          assert.equal(await styleOf(ieee, '.bibtex-label', 'marginLeft', 'color'), '-60px rgb(1, 2, 3)')
        })
      }
    })
  }
})

describe('bibtex-spacing', () => {
  const DOUBLE = /bibtex-line-spacing-2/

  it('is an option, over which the attribute wins', async () => {
    const options = { spacing: 'style' }
    assert.match((await convertCleanly(PAGES.apa, { options })).html, DOUBLE)
    const attributes = { 'bibtex-spacing': 'theme' }
    assert.doesNotMatch((await convertCleanly(PAGES.apa, { options, attributes })).html, DOUBLE)
  })

  it('is a key in a playbook', () =>
    assert.match(buildSite({ apa: PAGES.apa }, { spacing: 'style' }).html('docs/apa.html'), DOUBLE))

  it('holds in an expanded document', async () => {
    assert.match((await bothWays(PAGES['apa-spaced'])).expanded.html, DOUBLE)
    assert.doesNotMatch((await bothWays(PAGES.apa)).expanded.html, DOUBLE)
  })

  it('has a message for an unknown value', async () => {
    const { messages } = await convert(source(':bibtex-spacing: styl'))
    assert.match(messages.join(), /:3: unknown value "styl" for bibtex-spacing; did you mean "style"/)
  })
})
