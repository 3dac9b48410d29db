// A library whose titles are its keys, so that a document's lists can be compared in a line.
const work = (key, keyword) =>
  `@book{${key}, author={${key.toUpperCase()}sh, Ada}, title={Work ${key}}, year=2001, keywords={${keyword}}}`

const LIBRARY = [
  ...[...'abc'].map((key) => work(key, 'norm')),
  ...[...'de'].map((key) => work(key, 'info')),
  work('f', 'other'),
].join('\n')

const lists = (...options) => options.map((one) => `\n\nbibliography::[${one}]`).join('')

/** Text in the style ieee, with each entry cut down to its key. */
const brief = (text) => text.replace(/A\. \wsh, Work (\w)\. 2001\./g, '$1')

module.exports = { brief, LIBRARY, lists }
