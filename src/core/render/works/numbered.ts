import type { Rich } from '../../model/rich-text'

/** Puts text where a template such as `[$id]` has `$id`. */
export function inTemplate(template: string, inner: Rich): Rich {
  const at = template.indexOf('$id')
  return [template.slice(0, at), ...inner, template.slice(at + '$id'.length)].filter((part) => part !== '')
}
