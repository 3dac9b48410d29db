const ARXIV_ID = /^(arxiv: ?)?(\d{4}\.\d{4,5}|[a-z.-]+\/\d{7})(v\d+)?$/i
/** The Astrophysics Source Code Library's, which ADS exports as it does arXiv's. */
const ASCL_ID = /^ascl:\d/

export const isArxivId = (text: string): boolean => ARXIV_ID.test(text)

export const isArchiveId = (text: string): boolean => isArxivId(text) || ASCL_ID.test(text)
