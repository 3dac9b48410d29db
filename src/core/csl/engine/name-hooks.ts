// citeproc makes a NameOutput for each cite or entry, and stores it in the engine. That is where ours get their hooks.
import type { CslItem, CslName, RoleLabel } from '../../model/entry'
import { OTHERS } from '../../model/markers'
import { inSpan } from './output-format'
import { tag } from './tagging'
import type { Blob, Engine } from './types'

type PrintName = (this: NameOutput, variable: string, name: CslName, ...rest: unknown[]) => Blob | false

interface NameOutput {
  state: Engine
  Item: CslItem
  freeters: Record<string, CslName[]>
  etal_spec: Record<string, { freeters: number }>
  _setEtAlParameter(kind: string, variable: string, at?: number): void
  _collapseAuthor(): void
  _buildLabel(term: string, ...rest: unknown[]): unknown
  _renderPersonalName: PrintName
  _renderInstitutionName: PrintName
}

const original = (output: NameOutput): NameOutput => Object.getPrototypeOf(output)

/** CSL has no word for BibTeX's `and others`, so that last name becomes the style's "et al." here. */
function printOthersAsEtAl(this: NameOutput, kind: string, variable: string, at?: number): void {
  original(this)._setEtAlParameter.call(this, kind, variable, at)
  const names = this.freeters[variable]
  const spec = this.etal_spec[variable]
  if (!spec || !names || names.length < 2 || names.at(-1)?.literal !== OTHERS) return
  names.pop()
  spec.freeters = this.state.tmp.sort_key_flag ? 0 : 1
}

/** The variable of ours that names the true role of those who are printed in the place of an editor or translator. */
export const roleIn = (variable: string): string => `role-in-${variable}`

function labelByTrueRole(this: NameOutput, term: string, ...rest: unknown[]): unknown {
  return original(this)._buildLabel.call(this, (this.Item[roleIn(term)] as string | undefined) ?? term, ...rest)
}

/** CSL labels a whole list of names, and cannot say "Ash, A. (Writer), & Birch, B. (Director)". */
function labelText({ roles, isPlural, form: attrs }: RoleLabel, engine: Engine): string {
  const { form = 'long', prefix = '', suffix = '', 'text-case': textCase } = attrs
  const words = roles.map((role) => engine.getTerm(role, form, Number(isPlural)) || role).join(' & ')
  const capitals = textCase === 'title' ? /(?<!\S)\p{Ll}/gu : textCase?.startsWith('capitalize') ? /^\p{Ll}/u : ''
  const cased = capitals ? words.replace(capitals, (letter) => letter.toUpperCase()) : words
  return prefix + (attrs['strip-periods'] === 'true' ? cased.replaceAll('.', '') : cased) + suffix
}

const asOutput = (signs: string): string =>
  signs.replace(/<sup>(.*?)<\/sup>/g, (_, raised: string) => inSpan('superscript', raised))

/** They follow the family name, where the stop of an initial cannot come between: "Ash*, A." and "A. Ash*". */
function withSignsAfter(name: CslName, signs: string | undefined): CslName {
  const part = name.literal ? 'literal' : 'family'
  return signs ? { ...name, [part]: name[part] + signs } : name
}

/** Makes each name a part. CSL cannot format one person's name differently from the others, as a CV does. */
function marking(method: '_renderPersonalName' | '_renderInstitutionName'): PrintName {
  return function (variable, name, ...rest) {
    const isHighlighted = this.state.sys.highlights?.(name)
    const { before, after, formats = [] } = (this.state.tmp.area === 'bibliography' && name.marks) || {}
    const blob = original(this)[method].call(this, variable, withSignsAfter(name, after), ...rest)
    if (blob && !this.state.tmp.suppress_decorations) tag(blob, { role: 'name', source: variable })
    if (blob && before) blob.decorations.unshift(['@signs', 'true', asOutput(before)])
    for (const format of formats)
      if (blob && !(isHighlighted && format === 'strong')) blob.decorations.push(['@span', 'true', format])
    if (blob && isHighlighted) blob.decorations.push(['@highlight', 'true'])
    if (blob && name.label && this.state.tmp.area === 'bibliography')
      blob.strings.suffix += labelText(name.label, this.state)
    return blob
  }
}

/** Works by the same people are grouped in a citation, so a citation is put together from parts only if these differ. */
function noteGroupingNames(this: NameOutput): void {
  original(this)._collapseAuthor.call(this)
  this.state.sys.names?.push(this.state.tmp.last_primary_names_string)
}

const printPerson = marking('_renderPersonalName')
const printInstitution = marking('_renderInstitutionName')

/** Adds the hooks to the prototype of our engines. */
export function hookNames(prototype: object): object {
  return Object.defineProperty(prototype, 'nameOutput', {
    get(this: { hookedNameOutput: NameOutput }) {
      return this.hookedNameOutput
    },
    set(this: { hookedNameOutput: NameOutput }, output: NameOutput) {
      output._setEtAlParameter = printOthersAsEtAl
      output._collapseAuthor = noteGroupingNames
      output._buildLabel = labelByTrueRole
      output._renderPersonalName = printPerson
      output._renderInstitutionName = printInstitution
      this.hookedNameOutput = output
    },
  })
}
