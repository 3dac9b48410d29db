// Some styles add initials or given names to tell people of one family name apart. citeproc keeps one register of
// names for that, and adds to it whenever it prints a name, so that a cite depends on what was printed before it.
// Ours gives each work a register of its own, which holds just the names that cites print.
import type { CslName } from '../../model/entry'
import { loadCiteproc } from './citeproc'
import type { CitedName, PreparedItem } from './prepared-item'
import type { Engine, NameRegister } from './types'

const FAMILY_ONLY = 0
const INITIALS = 1
const WHOLE = 2

const isSamePerson = (one: CslName, other: CslName): boolean => one.family === other.family && one.given === other.given

export class GivenNames implements Pick<NameRegister, 'addname' | 'evalname'> {
  /** While this is set, it collects the names that are printed. */
  collected: CitedName[] | undefined
  private readonly items = new Map<string, { item: PreparedItem; register?: NameRegister }>()
  private readonly rule: string | undefined

  constructor(private readonly engine: Engine) {
    const { opt, citation } = engine
    this.rule = opt['disambiguate-add-givenname'] ? citation.opt['givenname-disambiguation-rule'] : undefined
  }

  /** Says which item an id stands for from now on. */
  assign(id: string, item: PreparedItem): void {
    this.items.set(id, { item })
  }

  addname(_id: string, name: CslName, position: number): void {
    if (!this.collected || !this.rule || (position > 0 && this.rule.startsWith('primary-'))) return
    this.collected.push({ name: JSON.parse(JSON.stringify({ ...name, marks: undefined })), position })
  }

  /** How much of a person's given name to print. */
  evalname(id: string, name: CslName, position: number, least: number, form: string, initials?: string): number {
    const usual = form === 'short' ? FAMILY_ONLY : typeof initials === 'string' ? INITIALS : WHOLE
    const known = this.collected ? undefined : this.items.get(id)
    const own = known?.item.plain?.names ?? []
    const mayDiffer = known && (known.item.namesakes.length > 0 || own.length > 1)
    if (!mayDiffer || !own.some((cited) => isSamePerson(cited.name, name))) {
      return this.rule === 'by-cite' ? Math.max(usual, least) : usual
    }
    known.register ??= this.registerOf(id, [...own, ...known.item.namesakes])
    return known.register.evalname(id, name, position, least, form, initials)
  }

  private registerOf(id: string, names: readonly CitedName[]): NameRegister {
    const register = new (loadCiteproc().Registry.NameReg)(this.engine)
    // It is keyed by family names, and one of them may be "constructor".
    Object.setPrototypeOf(register.namereg, null)
    for (const { name, position } of names) register.addname(id, { ...name }, position)
    return register
  }
}
