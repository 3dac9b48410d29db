// Which PDF and chapter Assembler puts each page in. It does not tell a page's load, so we read its configuration.
import { existsSync, readFileSync } from 'node:fs'
import { expandPath } from './playbook'
import type { NavigationItem, Playbook } from './types'

export interface Layout {
  rootLevel: number
  /** Whether it has chapters that count their notes from 1. */
  isBook: boolean
  /** What becomes of the sections of a page. */
  sectionMergeStrategy?: unknown
}

export interface PagePlace {
  pdf: number
  /** How many items of the navigation have started a chapter, up to the page's own. */
  chapter: number
  /** Whether the page's own sections are chapters too: `each` of them, or the whole page as `one`. */
  sections?: 'each' | 'one'
}

/** By a page's URL. */
export type Outline = ReadonlyMap<string | undefined, PagePlace>

export function readLayout(playbook: Playbook, isPdf: boolean): Layout {
  const entries = playbook.antora?.extensions ?? []
  const entry = entries.find((one) => typeof one === 'object' && /pdf-extension/.test(one.require))
  const source = (typeof entry === 'object' && entry.configFile) || './antora-assembler.yml'
  const path = typeof source === 'string' ? expandPath(source, playbook) : undefined
  const { parse }: typeof import('yaml') = require('yaml')
  const config = path ? existsSync(path) && parse(readFileSync(path, 'utf8')) : source
  // Later versions have these keys under `assembly`.
  const { root_level, rootLevel, section_merge_strategy, sectionMergeStrategy, asciidoc, attributes, doctype } = {
    ...config,
    ...config?.assembly,
  }
  return {
    rootLevel: root_level ?? rootLevel ?? 0,
    isBook: isPdf && (doctype ?? attributes?.doctype ?? asciidoc?.attributes?.doctype ?? 'book') === 'book',
    sectionMergeStrategy: section_merge_strategy ?? sectionMergeStrategy,
  }
}

/** The top of each PDF's tree. The start page leads the first, unless the navigation has it. */
function rootsOf(navigation: readonly NavigationItem[], start: NavigationItem, rootLevel: number): NavigationItem[] {
  const items = navigation.flatMap((menu) => (menu.content ? menu : (menu.items ?? [])))
  const [only] = navigation
  if (only && navigation.length === 1) return rootLevel === 0 || only.content ? [{ ...start, ...only }] : items
  return rootLevel === 0 ? [{ ...start, items }] : [start, ...items]
}

const has = (items: readonly NavigationItem[] = [], url?: string): boolean =>
  items.some((item) => item.url === url || has(item.items, url))

export function outlineOf(
  { navigation = [], title, url }: { navigation?: NavigationItem[]; title?: string; url?: string },
  { rootLevel, isBook, sectionMergeStrategy }: Layout,
): Outline {
  const outline = new Map<string | undefined, PagePlace>()
  rootsOf(navigation, { url: has(navigation, url) ? undefined : url }, rootLevel).forEach((root, pdf) => {
    let chapter = 0
    const visit = (item: NavigationItem, depth: number): void => {
      if (item.hash) return
      // An item that is named like the component gets no heading.
      const level = depth === 1 && item.content === title ? 0 : depth
      if (isBook && level === 1) chapter++
      const keepsSections =
        isBook && level === 0 && (sectionMergeStrategy === 'fuse' || sectionMergeStrategy === 'enclose')
      const isEnclosed = sectionMergeStrategy === 'enclose' && Boolean(item.items?.length)
      if (item.url && !outline.has(item.url)) {
        outline.set(item.url, { pdf, chapter, sections: keepsSections ? (isEnclosed ? 'one' : 'each') : undefined })
      }
      for (const inner of item.items ?? []) visit(inner, level + 1)
    }
    visit(root, 0)
  })
  return outline
}
