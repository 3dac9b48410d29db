export const DEFAULT_LOCALE = 'en-US'

/** Tags whose locale is not simply the only one of their language, or the one such as de-DE. */
const PREFERRED: Record<string, string> = {
  en: 'en-US',
  no: 'nb-NO',
  zh: 'zh-CN',
  'zh-hant': 'zh-TW',
  'zh-hk': 'zh-TW',
  'en-au': 'en-GB',
  'en-ie': 'en-GB',
  'en-nz': 'en-GB',
}

export const languageOf = (tag: string): string => tag.trim().toLowerCase().split(/[-_.]/)[0] as string

/** Which of `tags` serves for a tag such as `de`, `pt_BR` or `zh-Hant`. */
export function matchLocale(wanted: string, tags: readonly string[]): string | undefined {
  const [language = '', region] = wanted.trim().toLowerCase().split(/[-_.]/)
  const tag = region ? `${language}-${region}` : language
  const exact = (candidate: string): string | undefined => tags.find((known) => known.toLowerCase() === candidate)
  const preferred = (candidate: string): string | undefined =>
    Object.hasOwn(PREFERRED, candidate) ? PREFERRED[candidate] : undefined
  return (
    exact(tag) ??
    preferred(tag) ??
    preferred(language) ??
    exact(`${language}-${language}`) ??
    // Newer locales name a script too, as sr-Latn-RS does.
    tags.find((known) => known.toLowerCase().startsWith(`${tag}-`)) ??
    tags.find((known) => known.split('-')[0] === language)
  )
}
