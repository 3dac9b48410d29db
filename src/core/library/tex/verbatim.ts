const VERBATIM_FIELD = /^(url|doi|eprint|file|pdf|path|homepage|crossref|xdata|xref|ids|verb[a-c])$|url(-\d+)?$|^bdsk-/
const SPELLED_OUT: Record<string, string> = {
  textunderscore: '_',
  textasciitilde: '~',
  textless: '<',
  textgreater: '>',
}

/** Whether a field holds an address, a path or keys, and not prose. */
export function isVerbatim(field: string): boolean {
  return VERBATIM_FIELD.test(field)
}

/** An address without the escapes and the `\url` that exporters put into it. */
export function address(tex: string): string {
  if (!/[\\{]/.test(tex)) return tex.trim()
  return (/\\(?:url|href|doi) ?\{((?:[^{}]|\{[^{}]{0,20}\})*)\}/y.exec(tex)?.[1] ?? tex)
    .replace(/\\(textunderscore|textasciitilde|textless|textgreater) ?/g, (_, name: string) => SPELLED_OUT[name] ?? '')
    .replace(/\$\\sim\$/g, '~')
    .replace(/\\{1,2}([_%&#$~])/g, '$1')
    .replace(/\\?[{}]/g, '')
    .trim()
}

export function verbatimText(field: string, tex: string): string {
  // In a Windows path a backslash escapes nothing.
  return /^([A-Za-z]:|\\)\\/.test(tex) && field !== 'url' ? tex : address(tex)
}

export function bareDoi(doi: string): string {
  const bare = doi.trim().replace(/^(doi: ?|(https?:\/\/)?(dx\.|www\.)?doi\.org\/)+/i, '')
  if (!/doi\.org\//i.test(doi)) return bare
  return bare.replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
}
