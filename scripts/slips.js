// The slips that scripts/proofread.js looks for in a printed entry.
const PATTERNS = {
  // A full stop before another mark is right after an abbreviation, so that has a pattern of its own.
  'doubled punctuation':
    /[,;:][”’]? ?[,;:](?![/\d])|[,;:][”’]? ?\.(?![\w.]| \.)|(?<!\.)\.[”’]? ?\.(?![\w.]| \.)|[?!][”’]?\.(?!\.)/g,
  'full stop before a mark': /(?<![\p{L}.'’-])\p{L}?\p{Ll}{5,}\.[”’]?[,;]/gu,
  'space before punctuation': /(?<!\.) [,;.](?= |$)(?! \.)/g,
  'empty brackets': /\([\s,;:.]*\)|\[[\s,;:.]*\]|“[\s,;:.]*”|[([][,;:] |[,;:] ?[)\]]/g,
  'dangling word':
    /(?<=^|[.,;?!][”’]? )(?:[Ii]n|[Ee]dited by|[Tt]ranslated by|[Aa]vailable (?:at|from)|Available|Retrieved from|[Vv]ol\.|pp?\.|doi):?(?: ?[,;]| \.|\.$|$)|\bIn:?\.|\bIn:? (?:pp?\.|\()/g,
  'starts with punctuation': /^[,;:.]/g,
  'doubled word': /\b(edn?|vol|no|pp?)\.? \1\.|\bedition ed\b/gi,
  'visible tag':
    /<\/?[a-z][^<>]*>|&(?:[a-z]+|#\d+);|\\[a-zA-Z]+|[\ufdd0-\ufdef]|\p{Cc}|\b(?:undefined|NaN)\b|\[object/giu,
  'words run together': /\p{Ll}{3}[.,;][”’]?\p{Lu}\p{Ll}{2}|[”)]\p{L}{3}/gu,
}

/** Addresses are no prose, so a word stands in for each. */
function proseOf(rich) {
  const isAddress = (node) => node.kind === 'code' || (node.kind === 'link' && !/\s/.test(node.children.join('')))
  return rich.map((node) => (typeof node === 'string' ? node : isAddress(node) ? '0' : proseOf(node.children))).join('')
}

const folded = (text) => text.toLowerCase().replace(/[“”‘’"']/g, '"')

/**
 * A slip is the library's own if one of the entry's `fields` holds it too, with the two characters before it.
 * A `journal` that ends in a full stop is abbreviated, as in "SIAM J. Comput., vol. 15", which is no slip.
 */
function slipsIn(rich, fields = [], journal = '') {
  const text = proseOf(rich)
  const endsJournal = (found) => journal.endsWith('.') && journal.endsWith(found.slice(0, -1))
  return Object.entries(PATTERNS).flatMap(([kind, pattern]) =>
    [...text.matchAll(pattern)].flatMap(({ 0: found, index }) => {
      if (kind === 'full stop before a mark' && endsJournal(found)) return []
      const inContext = folded(text.slice(found.length > 3 ? index : Math.max(0, index - 2), index + found.length))
      return { kind, found, isTyped: fields.some((field) => folded(field).includes(inContext)) }
    }),
  )
}

module.exports = { slipsIn }
