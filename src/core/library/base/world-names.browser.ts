// A web page lists the names from the browser's own data, which keeps the tables out of its download.
export { languageNames, properNames } from './cldr-names'
