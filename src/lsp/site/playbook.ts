// What a playbook in the workspace gives a component's pages.
import { basename, dirname } from 'node:path'
import { readOptions } from '../../asciidoctor/site/playbook-options'
import type { Options } from '../../core/model/options'
import { isInside } from '../../node/file-identity'
import { attributesIn, membersOf } from '../workspace/user-settings'
import type { Workspace } from '../workspace/workspace'
import type { Resource } from './components'
import { yamlIn } from './yaml-file'

export interface Playbook {
  folder: string
  attributes: Record<string, string>
  options: Options
}

const PLAYBOOK_NAME = /playbook.*\.json$|(?:playbook|site).*\.ya?ml$/
const OUR_PACKAGE = /asciidoctor-bibtex|\/antora(?:\.js)?$/

function ourEntry(playbook: Record<string, unknown>): Record<string, unknown> | undefined {
  return [membersOf(playbook.antora).extensions, membersOf(playbook.asciidoc).extensions]
    .flat()
    .map((entry) => (typeof entry === 'string' ? { require: entry } : membersOf(entry)))
    .find((entry) => OUR_PACKAGE.test(String(entry.require)))
}

/**
 * Of several playbooks, one that uses this package wins, then one above the component, then one with the usual name.
 * Where the workspace has none, an empty one stands in.
 */
export function playbookFor(workspace: Workspace, root: string): Playbook {
  const found = workspace.list().flatMap((path) => {
    const source = PLAYBOOK_NAME.test(basename(path)) ? workspace.read(path) : undefined
    const data = source && yamlIn(source)
    if (!data || !membersOf(data.content).sources) return []
    const merits = [ourEntry(data), isInside(dirname(path), root), basename(path) === 'antora-playbook.yml']
    return { path, data, rank: merits.reduce((sum: number, merit) => sum * 2 + (merit ? 1 : 0), 0) }
  })
  const [best] = found.sort((a, b) => b.rank - a.rank || b.path.length - a.path.length)
  if (!best) return { folder: root, attributes: {}, options: {} }
  const keys = Object.entries(ourEntry(best.data) ?? {}).map(([key, value]) => [key.replaceAll('_', '-'), value])
  return {
    folder: dirname(best.path),
    attributes: attributesIn(membersOf(best.data.asciidoc).attributes),
    // Unknown keys, such as `require`, are ignored here; the build reports them.
    options: readOptions(Object.fromEntries(keys), () => {}),
  }
}

const bareName = (name: string): string => name.replace(/^!|[!@]+$/g, '')
const isSoft = (name: string, value: string): boolean => name.endsWith('@') || value.endsWith('@')

/** Antora's rule: the value that is set first wins unless it ends in `@`, and may refer to earlier attributes. */
function merged(layers: readonly Record<string, string>[]): Record<string, string> {
  const byName = new Map<string, [name: string, value: string]>()
  const fill = (reference: string, name: string): string => byName.get(name)?.[1].replace(/@$/, '') ?? reference
  for (const [name, value] of layers.flatMap((layer) => Object.entries(layer))) {
    const earlier = byName.get(bareName(name))
    if (!earlier || isSoft(...earlier)) byName.set(bareName(name), [name, value.replace(/(?<!\\)\{([\w-]+)\}/g, fill)])
  }
  return Object.fromEntries(byName.values())
}

/** `given` stands for the attributes on Antora's command line. */
export function pageAttributes(
  { owner, src }: Resource,
  playbook: Playbook,
  given: Record<string, string>,
): Record<string, string> {
  const builtIn = {
    env: 'site',
    'env-site': '',
    'site-gen': 'antora',
    'site-gen-antora': '',
    partialsdir: 'partial$',
    examplesdir: 'example$',
    'page-component-name': owner.component,
    'page-component-version': owner.version,
    'page-version': owner.version,
    'page-component-title': owner.title,
    'page-module': src.module ?? '',
    'page-relative-src-path': src.relative,
  }
  return merged([given, playbook.attributes, owner.attributes, builtIn])
}
