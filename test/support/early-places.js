// Texts with citations among other markup, and the places in which a host converts a text while it parses.

const HEADER = ':tool: Gauge\n:source: after cite:[birch] too\n'

const TEXTS = [
  'See https://example.org[the survey cite:[ash] online].footnote:[Own.]',
  '{tool}: type `+cite:[ash]+` to get cite:[ash] footnote:[Own.]',
  'Type pass:[cite:[ash\\]] or \\cite:[ash] for cite:[ash] in step {counter:step}',
  'Step {counter:step} of {counter:step} cite:[ash]',
  '{counter2:step}Step {counter:step}{counter:part:A} cite:[ash(5)]+[birch]',
  'Now {set:kit:Pole}{kit} cite:[ash] and {counter:step}',
  'Read {source} in step {counter:step}',
  'Maps footnote:[See cite:[ash] and cite:[birch], both.] and footnote:[Then *this* cite:[cedar(4)].] again',
  'Maps footnote:one[As citenp:[ash] says.] and footnote:one[] cite:[birch]',
  'Maps footnote:[Type `+cite:[ash]+` or see https://example.org[cite:[ash] here].] so',
  '*Bold cite:[ash]* and "`quoted cite:[birch]`" and _it cite:[cedar]_ footnote:[Own.]',
  'So cite:_see_[ash] and cite:[birch, prefix="*also*", suffix="on \'`rivers`\'"] {counter:step}',
  'In footnote:[So cite:[ash, prefix="_see_"].] it',
  'An image:map.png[after cite:[ash]] and link:a.html[Site,title="after cite:[birch]"] {counter:step}',
  'A < B & C -- cite:[ash]... (C) +++<b>raw</b>+++ footnote:[Own.]',
  'Quiet nocite:[ash] step {counter:step} footnote:[Own.]',
  'See <<target>> and <<ash>> in step {counter:step} footnote:[Own.]',
  'Write mailto:docs@example.org[Ask,About cite:[birch]] {counter:step}',
]

const inCell = (source) => `|===\na|${source}\n|===`

const PLACES = {
  heading: (text) => `== ${text}`,
  'heading with an id': (text) => `[#here]\n== {empty}${text}`,
  'discrete heading': (text) => `[discrete]\n== ${text}`,
  'title of a block with an id': (text) => `[#here]\n.{empty}${text}\n====\nText.\n====`,
  'title of a block': (text) => `.{empty}${text}\n====\nText.\n====`,
  'title in a cell': (text) => inCell(`.${text}\n====\nText.\n====`),
  'list in a cell': (text) => inCell(`* ${text}`),
  'description in a cell': (text) => inCell(`Term:: ${text}`),
  'cell in a cell': (text) => inCell(`!===\n!${text}\n!===`),
}

const paragraph = (text) => text

/** A document's body with one text in one place. */
const bodyWith = (place, text) =>
  `[#target]\n== Target cite:[elm]\n\n${place(`Start ${text} finish`)}\n\nbibliography::[scope=page]`

const footnotesIn = (html) => [...html.matchAll(/<div class="footnote" id[^>]*>\n(.*)/g)].map(([, note]) => note)

/** The HTML of that text, and then that of each footnote. */
const printedIn = (html) => [/Start .* finish/.exec(html)[0], ...footnotesIn(html)]

module.exports = { bodyWith, footnotesIn, HEADER, inCell, PLACES, paragraph, printedIn, TEXTS }
