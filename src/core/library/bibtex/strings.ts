import { MAX_VALUE_LENGTH } from '../../model/limits'
import { countLeading } from '../../model/span'
import { bibtexConfig } from '../base/citation-js'
import { own } from '../base/tables'
import type { Piece } from './fields'

interface Definition {
  /** The rank of its block among the blocks of all files. */
  order: number
  meaning: StringValue
}

export interface StringValue {
  /** Missing when it is over the limit. */
  value?: string
  undefinedNames: string[]
}

const MONTH = /^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?$/
const MOST_NAMES_REPORTED = 5

/** The `@string` definitions of all files. */
export class Strings {
  private readonly definitions = new Map<string, Definition[]>()

  define(name: string, pieces: readonly Piece[], order: number): void {
    const definition = { order, meaning: this.expand(pieces, order) }
    const earlier = this.definitions.get(name)
    if (earlier) earlier.push(definition)
    else this.definitions.set(name, [definition])
  }

  /** The definition in force at a block: the last before it, or else the first after it. */
  find(name: string, order: number): Definition | undefined {
    const all = this.definitions.get(name.toLowerCase())
    return all?.[Math.max(0, countLeading(all, (definition) => definition.order < order) - 1)]
  }

  expand(pieces: readonly Piece[], order: number): StringValue {
    const undefinedNames: string[] = []
    let value = ''
    for (const { text, isString } of pieces) {
      const part = isString ? (this.find(text, order)?.meaning ?? predefined(text)) : undefined
      if (part && undefinedNames.length < MOST_NAMES_REPORTED) undefinedNames.push(...part.undefinedNames)
      const added = part ? part.value : text
      if (added === undefined || value.length + added.length > MAX_VALUE_LENGTH) return { undefinedNames }
      value += added
    }
    return { value, undefinedNames }
  }
}

function predefined(name: string): StringValue {
  const lower = name.toLowerCase()
  if (MONTH.test(lower)) return { value: lower.charAt(0).toUpperCase() + lower.slice(1), undefinedNames: [] }
  const value = own(bibtexConfig().constants.defaultStrings, lower)
  return value === undefined ? { value: name, undefinedNames: [name] } : { value, undefinedNames: [] }
}
