// The paths in `bibtex-file`: those that it could name, and the files behind those that it does.
import { dirname } from 'node:path'
import { attributeOf } from '../../asciidoctor/host'
import { findLibraries } from '../../asciidoctor/job/libraries'
import { fillAttributes } from '../../asciidoctor/read/filled-text'
import { splitPaths } from '../../core/model/files'
import type { JobSource } from '../../core/model/job'
import { attributeName } from '../../core/model/setting-table'
import { BORROWED_ATTRIBUTES } from '../../core/syntax/other-gem'
import type { SourcePage } from '../reading/page-reader'
import { Components, pathFrom, type Resource } from '../site/components'
import { hasDataName, isConfigFile, isLibraryFile, mayHoldEntries } from '../workspace/editor-state'
import type { Workspace } from '../workspace/workspace'
import { SearchIndex } from './search'

const CONFIG_FOLDER = 'asciidoctorconfigdir'
const FILE_ENTRY = new RegExp(String.raw`^(:(?:${attributeName('file')}|${BORROWED_ATTRIBUTES.file}):\s+)(.*)`)
/** Each has to be read, to tell a library from other JSON or YAML. */
const MOST_DATA_FILES = 100

function resourceId({ src }: Resource, { src: from }: Resource): string {
  const isElsewhere = src.component !== from.component
  const version = !isElsewhere && src.version !== from.version ? `${src.version || '_'}@` : ''
  const module = isElsewhere || src.module !== from.module ? `${src.module}:` : ''
  return `${version}${isElsewhere ? `${src.component}:` : ''}${module}${src.family}$${src.relative}`
}

/** How the document at `root` would name a file. A page of a site can name only what the site holds. */
function spellingFrom(workspace: Workspace, root: string): (path: string) => string | undefined {
  if (isConfigFile(root)) return (path) => `{${CONFIG_FOLDER}}/${pathFrom(dirname(root), path)}`
  const components = new Components(workspace)
  const page = components.resourceAt(root)
  if (!page) return (path) => pathFrom(dirname(root), path)
  return (path) => {
    const resource = components.resourceAt(path)
    return resource && resourceId(resource, page)
  }
}

/** The workspace's libraries that fit what is typed, the nearest first. */
export function libraryPaths(workspace: Workspace, root: string, typed: string): string[] {
  const spell = spellingFrom(workspace, root)
  const steps = (name: string): number => name.split(/[/:]/).length
  const matching = (isWanted: (path: string) => boolean, most: number): { name: string; path: string }[] => {
    const files = workspace.list().flatMap((path) => {
      const name = isWanted(path) && spell(path)
      return name ? { name, path, main: '' } : []
    })
    return new SearchIndex(files.sort((a, b) => steps(a.name) - steps(b.name))).find(typed, most)
  }
  const data = matching(hasDataName, MOST_DATA_FILES).filter(({ path }) => mayHoldEntries(workspace.text(path)))
  return [...matching(isLibraryFile, Number.POSITIVE_INFINITY), ...data].map(({ name }) => name)
}

/** If the line sets `bibtex-file`, the path or glob at a column of it. */
export function pathAt(line: string, column: number): string | undefined {
  const [, head = '', value = ''] = FILE_ENTRY.exec(line) ?? []
  let end = head.length
  return splitPaths(value).find((path) => {
    end = line.indexOf(path, end) + path.length
    return end - path.length <= column && column <= end
  })
}

export function filesNamedIn(page: SourcePage, typed: string): JobSource[] {
  const value = fillAttributes(typed, (name) => attributeOf(page.scan.document, name))
  return findLibraries(page, { value, byCaller: false }).sources
}

export function filesNamedInConfig(workspace: Workspace, path: string, typed: string): JobSource[] {
  const value = fillAttributes(typed, (name) => (name === CONFIG_FOLDER ? dirname(path) : undefined))
  return workspace.filesIn([dirname(path), workspace.folderOf(path)]).find({ value, byCaller: false }).sources
}
