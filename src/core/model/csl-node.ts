import type { XmlElement, XmlError } from '@rgrove/parse-xml'

/** An element of a CSL style or locale, in the form that citeproc takes. */
export interface CslNode {
  name: string
  attrs: Record<string, string>
  children: (CslNode | string)[]
}

export function element(name: string, attrs: Record<string, string> = {}, children: CslNode['children'] = []): CslNode {
  return { name, attrs, children }
}

export function elements(node: CslNode | undefined): CslNode[] {
  return node?.children.filter((part) => typeof part !== 'string') ?? []
}

export function child(node: CslNode | undefined, name: string): CslNode | undefined {
  return elements(node).find((part) => part.name === name)
}

export function textOf(node: CslNode | undefined): string {
  return node?.children.filter((part) => typeof part === 'string').join('') ?? ''
}

export function copyOf(node: CslNode): CslNode {
  const children = node.children.map((part) => (typeof part === 'string' ? part : copyOf(part)))
  return element(node.name, { ...node.attrs }, children)
}

export function macrosOf(style: CslNode): Map<string, CslNode> {
  const macros = elements(style).filter((node) => node.name === 'macro')
  // Of two macros with one name, citeproc calls the first.
  return new Map(macros.reverse().map((macro) => [macro.attrs.name ?? '', macro]))
}

/** `start`, all elements below it, and those of the macros that they call. */
export function reachable(start: CslNode | undefined, macros: ReadonlyMap<string, CslNode>): CslNode[] {
  const found = new Set(start ? [start] : [])
  for (const node of found) {
    for (const part of node.children) if (typeof part !== 'string') found.add(part)
    const macro = node.attrs.macro === undefined ? undefined : macros.get(node.attrs.macro)
    if (macro) found.add(macro)
  }
  return [...found]
}

/** Why a text cannot be parsed, in one line. */
export class NotXml extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message)
  }
}

function parseRoot(xml: string): XmlElement {
  const { parseXml }: typeof import('@rgrove/parse-xml') = require('@rgrove/parse-xml')
  try {
    return parseXml(xml).root as XmlElement
  } catch (cause) {
    // The parser appends the position and an excerpt to its reason, and has no member for the reason alone.
    const { message, line, column } = cause as XmlError
    throw new NotXml(message.split(` (line ${line}, column ${column})`)[0] as string, line)
  }
}

/** Throws `NotXml`. */
export function parseCsl(xml: string): CslNode {
  const convert = (source: XmlElement): CslNode => {
    const parts = source.children.filter((part): part is XmlElement => part.type === 'element')
    // citeproc fails on a term with no text node, not even an empty one.
    const isTerm = /^(term|single|multiple)$/.test(source.name)
    // A line break between the tags of an empty term is the file's layout, while a space alone is the term.
    const text = source.text.trim() ? [source.text] : isTerm ? [source.text.includes('\n') ? '' : source.text] : []
    return element(source.name.replace(/^cs:/, ''), { ...source.attributes }, parts.length ? parts.map(convert) : text)
  }
  return convert(parseRoot(xml.trimStart()))
}
