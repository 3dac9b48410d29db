import { parse, resolve, sep } from 'node:path'
import { statOf } from './file-identity'

/** Parentheses that are part of a name, as in `Copy (2)`, and no group such as `@(a|b)` or `(a|b)`. */
const PLAIN_PARENTHESES = /(?<![\\@!+*?])\(([^()|]*)\)/g

const isFolder = (path: string): boolean => statOf(path)?.isDirectory() === true

/** The files that a glob names, in order. A folder that exists under a name such as `[draft]` is taken as it is. */
export function filesMatching(pattern: string, folder: string): string[] {
  const { root } = parse(pattern)
  const names = pattern.slice(root.length).replaceAll(sep, '/').split('/')
  let cwd = resolve(folder, root)
  while (names.length > 1 && isFolder(resolve(cwd, names[0] as string))) cwd = resolve(cwd, names.shift() as string)
  const { globSync }: typeof import('tinyglobby') = require('tinyglobby')
  const options = { cwd, expandDirectories: false, ignore: '**/node_modules/**' }
  return globSync(names.join('/').replace(PLAIN_PARENTHESES, '\\($1\\)'), options)
    .map((found) => resolve(cwd, found))
    .sort()
}
