// Changes to our copy of citeproc that cannot be made from outside its functions, as src/render/citeproc/tuning.ts
// makes the others. None may change the output: test/render/shortcuts.test.js runs on the built copy.
const PATCHES = [
  // This comparison has the same result in every locale, but loads the collator, which numeric styles do not need.
  [`'dale|'.localeCompare('daleb', this.opt["default-locale-sort"]) > -1`, 'false'],
  // Asciidoctor.js 2 and 3 change the built-in prototypes, after which V8 takes its slow paths for these methods.
  [/str = str\.replace\(\/ \(\[:;\?!\\u00bb\]\)\/g/, 'if (/ [:;?!\\u00bb]|\\u00ab /.test(str)) $&'],
  [/str = str\.replace\(\/(\\s\+|\^)\\?'\/g/g, `if (str.includes("'")) $&`],
  ['var blobs = myblobs.slice();', 'var blobs = CSL.copyOf(myblobs);'],
  ['ret = ret.concat(addtoret);', 'CSL.pushAll(ret, addtoret);'],
  ['renderBlobs(ret.slice(0, span_split),', 'renderBlobs(CSL.copyOf(ret, 0, span_split),'],
  ['var blobs_end = ret.slice(span_split, ret.length);', 'var blobs_end = CSL.copyOf(ret, span_split);'],
  ['forms = forms.concat(["long"]);', 'forms.push("long");'],
  [/token\.(decorations\[pos\]|variables|execs|tests)\.slice\(\)/g, 'CSL.copyOf(token.$1)'],
  ['blobs = blobs.slice(0, i).concat(blobs.slice(i + 1));', 'blobs = CSL.without(blobs, i);'],
  ['term && term.match(/[A-Z]/)', 'term && /[A-Z]/.test(term)'],
  [
    /JSON\.parse\(JSON\.stringify\((values\[groupStartPos\]|finalJoin|this\.sys\.retrieveItem\("" \+ id\))\)\)/g,
    'CSL.copyOfData($1)',
  ],
  // Many tokens at a time, in the loops over a macro and over a layout.
  [
    /CSL\.tokenExec\.call\((\w+), (state\.macros\[macro_name\]|this\[this\.tmp\.area\]\.tokens)\[next\]/g,
    'CSL.runTokens($1, $2, next',
  ],
  // Most pieces of output have no formatting to look through.
  ['function blobHasDecorations(blob,includeQuotes) {', '$& if (!blob.decorations?.length) return false;'],
  // A loop without effect, over all that those versions add to arrays.
  [/var recombine = false;\s+for \(var i in lst\)/, 'var recombine = false; while (false)'],
]

module.exports = function patchCiteproc(original) {
  return PATCHES.reduce((source, [pattern, replacement]) => {
    const patched = source.replace(pattern, replacement)
    if (patched === source) throw new Error(`citeproc no longer has ${pattern}`)
    return patched
  }, original)
}
