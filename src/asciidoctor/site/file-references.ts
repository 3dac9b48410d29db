// What the name of a library, style or definitions file can mean on a page of an Antora site.

const RESOURCE_ID = /^(?:([^@:$]*)@)?(?:(?:([^@:$]+):)?([^@:$]*):)?(?:([a-z]+)\$)?(.*)$/
export const FAMILY_FOLDERS = ['examples', 'attachments', 'partials']

/** The parts of `version@component:module:family$path`. All but the path may be left out. */
export interface FileReference {
  version?: string
  component?: string
  module?: string
  family?: string
  path: string
}

export function parseFileReference(value: string): FileReference {
  const [, version, component, module, family, path = value] = RESOURCE_ID.exec(value) ?? []
  return { version: version === '_' ? '' : version, component, module, family, path }
}

/** A named component means its latest version in a resource id, as it does to `include::`. */
export function meansLatestVersion({ version, component, family }: FileReference, ownComponent: string): boolean {
  return version === undefined && component !== undefined && (family !== undefined || component !== ownComponent)
}

function joinPath(...parts: string[]): string {
  const names: string[] = []
  for (const name of parts.join('/').split('/')) {
    if (name === '..' && names.length && names.at(-1) !== '..') names.pop()
    else if (name !== '' && name !== '.') names.push(name)
  }
  return names.join('/')
}

/** A page's module, its path from the component's root, and its path from the module's `pages` folder. */
export interface PagePosition {
  module?: string
  path: string
  relative?: string
}

/** The paths or globs, from the root of a component version, that a reference may mean. The best comes first. */
export function candidatePaths({ component, module, family, path }: FileReference, page: PagePosition): string[] {
  const isRelative = component === undefined && module === undefined
  const modules = isRelative ? [...new Set([page.module ?? 'ROOT', 'ROOT'])] : [module || 'ROOT']
  const folders = family ? [`${family}s`, `assets/${family}s`] : ['', 'pages', ...FAMILY_FOLDERS]
  const paths = family && path.startsWith('./') && page.relative ? [joinPath(page.relative, '..', path), path] : [path]
  const inModules = modules.flatMap((name) =>
    paths.flatMap((inFolder) => folders.map((folder) => joinPath('modules', name, folder, inFolder))),
  )
  return isRelative && !family ? [joinPath(page.path, '..', path), ...inModules, joinPath(path)] : inModules
}

/** Names the library on sites that also build with the Ruby gem, whose `bibtex-file` only that build can find. */
export const SUBSTITUTE_ATTRIBUTE = 'asambibliography'

/** With no library named, a component version's only such file is its library. */
export const mayBeDefaultLibrary = (path: string): boolean => /\.bib$/i.test(path)
