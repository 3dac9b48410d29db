// An Antora extension for every test site.
// Antora lists files as their reading ends, so their order differs from run to run. This fixes it, from Z to A:
// a result that rests on the order, in the product or in a test, then fails every time.
module.exports.register = function () {
  this.on('contentAggregated', ({ contentAggregate }) => {
    for (const { files } of contentAggregate) files.sort((a, b) => b.path.localeCompare(a.path))
  })
}
