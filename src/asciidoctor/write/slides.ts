// reveal.js follows a link only to the id of a slide, and shows the first slide for any other.
import { oncePer } from '../../core/model/memo'
import type { Dialect } from '../../core/output/write'
import {
  attributeOf,
  contextOf,
  type HostDocument,
  type HostNode,
  hasId,
  idOf,
  levelOf,
  parentOf,
  rootDocumentOf,
} from '../host'

/** For each presentation, the slide on which each of our anchors stands. */
const slidesOf = oncePer((_: HostDocument) => new Map<string, HostNode>())

const isPresentation = (node: HostNode): boolean =>
  /^reveal\.?js$/.test(attributeOf(node.getDocument(), 'backend') ?? '')

function slideAround(node: HostNode): HostNode | undefined {
  for (let at: HostNode | undefined = node; at; at = parentOf(at)) {
    if (contextOf(at) === 'section' && levelOf(at) <= 2 && at.getDocument() === rootDocumentOf(at)) return at
  }
  return undefined
}

function idOfSlide(slide: HostNode, anchor: string): string {
  let id = idOf(slide)
  if (id) return id
  for (id = `${anchor}-slide`; hasId(slide.getDocument(), id); ) id += '-'
  slide.setId(id)
  return id
}

/** Notes that the anchors with these ids stand in `node`. */
export function placeOnSlide(node: HostNode, ids: () => readonly string[]): void {
  const slide = isPresentation(node) ? slideAround(node) : undefined
  if (slide) for (const id of ids()) slidesOf(rootDocumentOf(node)).set(id, slide)
}

/** `dialect`, for the text of `node`, but in a presentation with links that lead to slides. */
export function onSlides(dialect: Dialect, node: HostNode): Dialect {
  if (!isPresentation(node)) return dialect
  return {
    ...dialect,
    reference(link, inner) {
      const { id, target } = link
      if (id) placeOnSlide(node, () => [id])
      const slide = target === undefined ? undefined : slidesOf(rootDocumentOf(node)).get(target)
      return dialect.reference(slide && target ? { ...link, target: idOfSlide(slide, target) } : link, inner)
    },
  }
}
