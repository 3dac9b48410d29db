import type { Entry } from '../model/entry'
import { didYouMean } from '../text/nearest'
import { fold } from './text'
import { compareValues, fieldText, keywordsOf, toValue } from './values'

export type Test = (entry: Entry) => boolean

export interface ConditionContext {
  today: string
  caseSensitive?: boolean
}

const CONDITION = /^([^\s=!~<>]+)\s*(?:([=!~<>]+)(.*))?$/s
const ORDERS = new Map<string, (difference: number) => boolean>([
  ['<', (difference) => difference < 0],
  ['<=', (difference) => difference <= 0],
  ['>', (difference) => difference > 0],
  ['>=', (difference) => difference >= 0],
])
const OPERATORS = ['=', '!=', '~', ...ORDERS.keys()]

/** The tests of `a=b;c~d;e`. A condition that cannot be read is reported and left out. */
export function compileConditions(where: string, context: ConditionContext, report: (message: string) => void): Test[] {
  const conditions = where.split(';').flatMap((condition) => condition.trim() || [])
  return conditions.flatMap((condition): Test[] => {
    const [, name, operator, rest = ''] = CONDITION.exec(condition) ?? []
    const field = name?.toLowerCase()
    const value = rest.trim().replace(/^(["'])(.*)\1$/s, '$2')
    if (field && !operator) return [(entry) => fieldText(entry, field) !== undefined]
    if (!field || !operator)
      report(`"${condition}" is not a condition; write a field, or field, operator and value, as in year>=2020`)
    else if (!OPERATORS.includes(operator)) {
      const hint = didYouMean([...operator].reverse().join(''), OPERATORS.toReversed())
      report(`"${operator}" in "${condition}" is not one of the operators ${OPERATORS.join(' ')}${hint}`)
    } else if (!value) report(`"${condition}" has no value to compare with`)
    else return [comparison(field, operator, value === 'today' && operator !== '~' ? context.today : value, context)]
    return []
  })
}

function comparison(field: string, operator: string, given: string, { caseSensitive }: ConditionContext): Test {
  const wanted = fold(given, caseSensitive)
  const wantedValue = toValue(wanted, field)
  const order = ORDERS.get(operator)
  const holds = (found: string): boolean => {
    const text = fold(found, caseSensitive)
    if (operator === '~') return text.includes(wanted)
    const value = toValue(text, field)
    if (typeof value !== typeof wantedValue) return false
    if (order) return order(compareValues(value, wantedValue, true))
    if (typeof value === 'string') return text === wanted
    return value.length >= wantedValue.length && compareValues(value, wantedValue, true) === 0
  }
  const isKeyword = /^keywords?$/.test(field) && operator !== '~'
  return (entry) => {
    const texts = isKeyword ? keywordsOf(entry) : [fieldText(entry, field)]
    return texts.some((text) => text !== undefined && holds(text)) !== (operator === '!=')
  }
}
