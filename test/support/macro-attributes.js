// Citations in the attributes of inline macros, and what those attributes hold in APA.
const { textOf } = require('./html')

const LIBRARY = `@book{ash, author = {Ash, Ada}, title = {Tides}, publisher = {P}, year = 2001}
@book{two, author = {O'Neil, Om and Pine, Pia}, title = {Maps [old] of "x*" < 5}, publisher = {P}, year = 2002, url = {https://example.org/m}}`

const CASES = [
  ['link:a.html[Site,title="after cite:[ash]"]', { title: 'after (Ash, 2001)' }],
  ['https://example.org[Site cite:[ash],title=after cite:[two],role=r]', { title: 'after (O’Neil & Pine, 2002)' }],
  ["link:a.html[Site, title='after cite:see[ash]']", { title: 'after (see Ash, 2001)' }],
  ['mailto:a@example.org[Ask,title="after cite:[ash]"]', { title: 'after (Ash, 2001)' }],
  [
    'image:a.png[after cite:[ash],title="by cite:[ash(5)]"]',
    { alt: 'after (Ash, 2001)', title: 'by (Ash, 2001, p. 5)' },
  ],
  ['icon:tag[title="after cite:[ash]"]', { title: 'after (Ash, 2001)' }],
  ['mailto:a@example.org[Ask,About cite:[ash]]', { subject: 'About (Ash, 2001)' }],
  [
    'mailto:a@example.org[Ask cite:[ash], cite:[two] , On "it" cite:see[ash(5)].]',
    { subject: '(O’Neil & Pine, 2002)', body: 'On "it" (see Ash, 2001, p. 5).' },
  ],
  [
    'mailto:a@example.org[Ask,"So, cite:[ash, prefix="see"]",nocite:[two] Thanks]',
    { subject: 'So, (see Ash, 2001)', body: 'Thanks' },
  ],
  [
    'mailto:a@example.org[Ask,Read,bibitem:[two]]',
    { body: 'O’Neil, O., & Pine, P. (2002). Maps [old] of “x*” < 5. P. https://example.org/m' },
  ],
]

/** Those attributes of the first link, image or icon that `expected` names, as a browser or mail program reads them. */
function attributesIn(html, expected) {
  const [tag] = /<(?:a href|img|i class)(?:"[^"]*"|[^">])*>/.exec(html)
  const raw = (name) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1] ?? ''
  const read = (name) => {
    if (name === 'subject' || name === 'body') return new URL(textOf(raw('href'))).searchParams.get(name).trim()
    return raw(name).includes('<') ? raw(name) : textOf(raw(name))
  }
  return Object.fromEntries(Object.keys(expected).map((name) => [name, read(name).replace(/\s/g, ' ')]))
}

module.exports = { attributesIn, CASES, LIBRARY }
