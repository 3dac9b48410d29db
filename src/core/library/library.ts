import type { Entry, Library, LibrarySource } from '../model/entry'
import { MAX_ANCESTORS } from '../model/limits'
import { type Position, type Problem, warning } from '../model/problem'
import type { EntryData, EntryRecord } from './base/record'
import type { Database } from './bibtex/database'
import { inheritCrossref, inheritData, inheritFromMember } from './bibtex/inherit'
import { dateAmbiguities } from './csl/entry-dates'
import { doiIdentity, indexByDoi, spelledDoi } from './dois'
import { LibraryEntry } from './entry'
import { indexFiles } from './files'
import { keyList } from './references'
import { readUserCommands, type UserCommands } from './tex/user-commands'

/** Indexes the files. An entry is read only when it is asked for. */
export function openLibrary(sources: readonly LibrarySource[]): Library {
  return new IndexedLibrary(sources)
}

const at = (record: EntryRecord): Required<Position> => record.source.position(record.start)

class IndexedLibrary implements Library {
  readonly keys: readonly string[]
  readonly problems: readonly Problem[]
  private readonly database: Database
  private readonly records = new Map<string, EntryRecord>()
  private readonly repeats = new Map<string, EntryRecord[]>()
  private readonly keyless: EntryRecord[] = []
  private readonly entries = new Map<EntryRecord, Entry | Problem>()
  private readonly beingRead = new Set<EntryRecord>()
  private byLowerCase: Map<string, EntryRecord | undefined> | undefined
  private byAlias: Map<string, EntryRecord> | undefined
  private byDoi: Map<string, EntryRecord> | undefined
  private userCommands: UserCommands | undefined

  constructor(sources: readonly LibrarySource[]) {
    const { files, database, problems } = indexFiles(sources)
    for (const { records } of files) {
      for (const record of records) {
        const { key } = record
        if (!key) this.keyless.push(record)
        else if (!this.records.has(key)) this.records.set(key, record)
        else if (!this.repeats.get(key)?.push(record)) this.repeats.set(key, [record])
      }
    }
    this.database = database
    this.problems = problems
    this.keys = [...this.records.keys()]
  }

  find(key: string): Entry | undefined {
    const record = this.recordOf(key)
    const found = record && this.read(record)
    return found && 'key' in found ? found : undefined
  }

  whyLost(key: string): Problem | undefined {
    const record = this.recordOf(key)
    const found = record && this.read(record)
    return found && 'severity' in found ? found : undefined
  }

  all(): Entry[] {
    return this.keys.flatMap((key) => this.find(key) ?? [])
  }

  unreadable(): Problem[] {
    const lost = this.keys.flatMap((key) => this.whyLost(key) ?? [])
    return [...lost.map((problem): Problem => ({ ...problem, severity: 'warning' })), ...this.uncitable()]
  }

  private uncitable(): Problem[] {
    return [
      ...this.keyless.map((record) => warning('missing-key', 'an entry has no key, so it cannot be cited', at(record))),
      ...this.database.unopened(),
    ]
  }

  unusedFaults(): Problem[] {
    const repeats = [...this.repeats].flatMap(([key, records]) => {
      const { file, line } = at(this.records.get(key) as EntryRecord)
      return records.map((record) =>
        warning('repeated-key', `entry "${key}" repeats the key of ${file}:${line}`, at(record)),
      )
    })
    return [...this.database.definitions.flatMap((record) => record.read().problems), ...this.uncitable(), ...repeats]
  }

  private recordOf(given: string): EntryRecord | undefined {
    const key = this.records.has(given) ? given : given.normalize()
    return this.records.get(key) ?? this.inOtherCase(key) ?? this.withAlias(key) ?? this.withDoi(key)
  }

  private inOtherCase(key: string): EntryRecord | undefined {
    if (!this.byLowerCase) {
      this.byLowerCase = new Map()
      for (const [known, record] of this.records) {
        const lower = known.toLowerCase()
        this.byLowerCase.set(lower, this.byLowerCase.has(lower) ? undefined : record)
      }
    }
    return this.byLowerCase.get(key.toLowerCase())
  }

  private withAlias(key: string): EntryRecord | undefined {
    this.byAlias ??= new Map(
      [...this.records.values()]
        .filter((record) => record.mayHaveAliases())
        .reverse()
        .flatMap((record) => keyList(record.read().fields.get('ids')).map((alias) => [alias, record] as const)),
    )
    return this.byAlias.get(key)
  }

  private withDoi(key: string): EntryRecord | undefined {
    const identity = spelledDoi(key) && doiIdentity(key)
    if (!identity) return undefined
    this.byDoi ??= indexByDoi([...this.records.values()], (record) => record.read().fields)
    return this.byDoi.get(identity)
  }

  private read(record: EntryRecord): Entry | Problem {
    let found = this.entries.get(record)
    if (!found) {
      const data = record.read()
      found = data.lost ?? this.complete(record, data)
      this.entries.set(record, found)
    }
    return found
  }

  private complete(record: EntryRecord, data: EntryData): Entry {
    const rival = this.repeats.get(record.key)?.find((repeat) => !isSame(data, repeat.read()))
    if (rival) {
      const [used, other] = [record, rival].map(({ source, start }) => source.position(start))
      const message = `entry "${record.key}" differs at ${used?.file}:${used?.line} and ${other?.file}:${other?.line}; the first is used`
      data.problems.push(warning('conflicting-key', message, used))
    }
    for (const ambiguity of data.csl ? [] : dateAmbiguities((name) => data.fields.get(name))) {
      data.problems.push(warning('ambiguous-date', `entry "${record.key}": ${ambiguity}`, at(record)))
    }
    this.checkedKeys('related', record, data)
    const [firstMember] = data.type === 'set' ? this.checkedKeys('entryset', record, data) : []
    const find = (key: string): Entry | undefined => this.find(key)
    if (data.preamble !== undefined) return new LibraryEntry(record, data, readUserCommands(data.preamble), find)
    this.beingRead.add(record)
    for (const key of keyList(data.fields.get('xdata'))) {
      const parent = this.parent(key, record, data)
      if (parent) inheritData(data.fields, parent.fields)
    }
    const crossref = data.fields.get('crossref')
    const parent = crossref && this.parent(crossref, record, data)
    if (parent) inheritCrossref(data.type, data.fields, parent)
    const member = firstMember && this.parent(firstMember, record, data)
    if (member) inheritFromMember(data.fields, member.fields)
    this.beingRead.delete(record)
    this.userCommands ??= readUserCommands(this.database.preamble())
    return new LibraryEntry(record, data, this.userCommands, find)
  }

  /** The keys in a field that lead to an entry that can be printed. The others are reported. */
  private checkedKeys(field: 'related' | 'entryset', record: EntryRecord, data: EntryData): string[] {
    const role = field === 'related' ? 'related entry' : 'member'
    return [...new Set(data.isCslData ? [] : keyList(data.fields.get(field)))].filter((key) => {
      const other = this.recordOf(key)?.read()
      const isNested = field === 'entryset' && other?.type === 'set'
      const cause = !other ? 'is not in the library' : other.lost ? 'cannot be read' : isNested && 'is a set itself'
      const message = `entry "${record.key}": its ${role} "${key}" ${cause}`
      if (cause)
        data.problems.push(warning(field === 'related' ? 'missing-related' : 'missing-member', message, at(record)))
      return !cause
    })
  }

  private parent(key: string, child: EntryRecord, data: EntryData): Entry | undefined {
    const report = (code: string, cause: string): undefined => {
      data.problems.push(
        warning(code, `entry "${child.key}": its parent "${key}" ${cause}`, child.source.position(child.start)),
      )
    }
    const record = this.recordOf(key)
    if (record && this.beingRead.has(record)) return report('parent-loop', 'leads back to it')
    if (this.beingRead.size > MAX_ANCESTORS)
      return report('too-many-parents', `is more than ${MAX_ANCESTORS} steps away`)
    return this.find(key) ?? report('missing-parent', record ? 'cannot be read' : 'is not in the library')
  }
}

function isSame(one: EntryData, other: EntryData): boolean {
  if (one.type !== other.type || one.fields.size !== other.fields.size) return false
  return [...one.fields].every(([name, value]) => other.fields.get(name) === value)
}
