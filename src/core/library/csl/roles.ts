import type { CslItem } from '../../model/entry'
import { wordSet } from '../base/tables'
import { readNames } from '../tex/names'
import type { FieldReader } from './field-reader'

const NAMES = Object.entries({
  author: 'author',
  editor: 'editor',
  translator: 'translator',
  bookauthor: 'container-author',
  director: 'director',
})
const ROLES = wordSet('director composer illustrator interviewer compiler producer host narrator performer')

export function addNames(item: CslItem, field: FieldReader): void {
  const usesPrefix = !/\buseprefix ?= ?false/i.test(field('options') ?? '')
  const add = (name: string, variable: string): void => {
    const tex = field(name)
    const names = tex ? readNames(tex, usesPrefix) : []
    if (names.length > 0) item[variable] ??= names
  }
  for (const [name, variable] of NAMES) {
    const role = name === 'editor' ? field('editortype') : undefined
    if (name !== 'bookauthor' || field(name) !== field('author')) add(name, role === 'director' ? role : variable)
  }
  for (const name of ['editora', 'editorb', 'editorc']) {
    if (!field(name)) continue
    const role = field(`${name}type`) ?? 'editor'
    if (role === 'editor' || ROLES.has(role)) add(name, role)
  }
}
