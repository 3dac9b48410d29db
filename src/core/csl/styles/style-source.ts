import type { Files, Named } from '../../model/files'
import type { Problem } from '../../model/problem'
import { DEFAULT_STYLE, type StyleSource } from '../../model/styling'
import { decode } from '../../text/decode'

/** Reads what a style setting names: a style of the catalogue, a style's XML, or a file with the parent beside it. */
export function findStyleSource(
  named: Named | undefined,
  files: Pick<Files, 'find'>,
): { style: StyleSource; problems: Problem[] } {
  if (!named) return { style: { name: DEFAULT_STYLE }, problems: [] }
  if (/^\s*</.test(named.value)) return { style: { name: 'given as text', xml: named.value }, problems: [] }
  if (!/\.(csl|xml)$|[/\\$]/i.test(named.value)) return { style: { name: named.value }, problems: [] }
  const { sources, problems } = files.find(named)
  const [source] = sources
  if (!source) return { style: { name: DEFAULT_STYLE }, problems }
  const xml = decode(source.content)
  const link = /<link\b[^<>]*independent-parent[^<>]*>/.exec(xml)?.[0] ?? ''
  const parent = /href=["'][^"']*\/([\w.-]+)["']/.exec(link)?.[1]
  const beside =
    parent && files.find({ ...named, value: named.value.replace(/[^/\\$:]*$/, `${parent}.csl`) }).sources[0]
  const parentXml = beside && beside !== source ? decode(beside.content) : undefined
  return { style: { name: source.name, xml, parentXml }, problems }
}
