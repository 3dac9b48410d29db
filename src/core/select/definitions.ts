import { SourceText } from '../library/base/source-text'
import { isObject } from '../library/csl/values'
import type { Entry, LibrarySource } from '../model/entry'
import { error, type Problem, warning } from '../model/problem'
import { didYouMean } from '../text/nearest'
import { compileConditions, type Test } from './conditions'
import { commaList } from './text'
import { generalType, hasType } from './types'

/** A user's own types and named sets of templates. */
export interface Definitions {
  problems: Problem[]
  /** The names of the custom types. */
  types: string[]
  templateSets: string[]
  /** The first custom type that the entry fits, or else its own. */
  typeOf(entry: Entry): string
  heading(type: string): string | undefined
  /** The set's template for the custom type, or the entry's own type, or a synonym of it, or else its default. */
  template(setName: string, entry: Entry): string | undefined
}

interface CustomType {
  name: string
  heading?: string
  fits: Test
}

/** `near` is a name in the file, which gives the message its line. */
type Report = (near: string, message: string) => void

/** `today` is the date that the word "today" stands for in a condition. */
export function readDefinitions(given: LibrarySource, today = new Date().toISOString().slice(0, 10)): Definitions {
  const source = new SourceText(given)
  const problems: Problem[] = []
  const report: Report = (near, message) => {
    problems.push(warning('bad-definition', message, source.position(source.text.indexOf(JSON.stringify(near)))))
  }
  let json: unknown = {}
  try {
    json = JSON.parse(source.text)
  } catch (cause) {
    const message = (cause as Error).message.replace(/\s+/g, ' ')
    const offset = /position (\d+)/.exec(message)?.[1]
    const position = offset ? source.position(Number(offset)) : { file: source.name }
    problems.push(error('bad-definitions', `the definitions are not valid JSON: ${message}`, position))
  }
  const root = members(json, 'the definitions', report, ['types', 'templates'])
  const types = Object.entries(members(root.types, 'types', report)).flatMap(([name, value]) =>
    readType(name, value, today, report),
  )
  const sets = new Map(
    Object.entries(members(root.templates, 'templates', report)).map(([name, value]) => [
      name,
      readTemplates(name, value, report),
    ]),
  )
  const typeOf = (entry: Entry): string => types.find(({ fits }) => fits(entry))?.name ?? entry.type
  return {
    problems,
    types: types.map(({ name }) => name),
    templateSets: [...sets.keys()],
    typeOf,
    heading: (type) => types.find(({ name }) => name === type)?.heading,
    template(setName, entry) {
      const set = sets.get(setName)
      if (!set) return undefined
      const names = [
        typeOf(entry),
        entry.type,
        generalType(entry.type),
        ...[...set.keys()].filter((type) => hasType(entry, type)),
        'default',
      ]
      return names.map((name) => set.get(name)).find((template) => template !== undefined)
    },
  }
}

function members(value: unknown, name: string, report: Report, allowed?: string[]): Record<string, unknown> {
  if (!isObject(value)) {
    if (value !== undefined) report(name, `${name} must be an object in braces`)
    return {}
  }
  for (const key of Object.keys(value)) {
    if (allowed && !allowed.includes(key)) report(key, `unknown name "${key}" in ${name}${didYouMean(key, allowed)}`)
  }
  return value
}

function texts(value: Record<string, unknown>, owner: string, report: Report): Map<string, string> {
  const found = new Map<string, string>()
  for (const [name, text] of Object.entries(value)) {
    if (typeof text === 'string') found.set(name.toLowerCase(), text)
    else report(owner, `"${name}" of "${owner}" must be text in quotes`)
  }
  return found
}

function readTemplates(name: string, value: unknown, report: Report): Map<string, string> {
  return texts(typeof value === 'string' ? { default: value } : members(value, name, report), name, report)
}

function readType(name: string, value: unknown, today: string, report: Report): CustomType[] {
  const settings = texts(members(value, name, report, ['base', 'where', 'heading']), name, report)
  const bases = commaList(settings.get('base')?.toLowerCase())
  const tests = compileConditions(settings.get('where') ?? '', { today }, (message) =>
    report(name, `type "${name}": ${message}`),
  )
  // With neither a base nor a condition, a definition only gives a heading to the type of its name.
  if (bases.length + tests.length === 0) bases.push(name.toLowerCase())
  const fits: Test = (entry) =>
    (bases.length === 0 || bases.some((base) => hasType(entry, base))) && tests.every((test) => test(entry))
  return [{ name: name.toLowerCase(), heading: settings.get('heading'), fits }]
}
