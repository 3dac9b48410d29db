import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Lookup, Named } from '../core/model/files'
import type { JobSource } from '../core/model/job'
import type { Problem } from '../core/model/problem'
import type { Listing } from '../core/model/styling'
import { bundledCatalogue } from '../node/catalogue'
import { DiskFiles } from '../node/disk-files'
import { UsageError } from './usage-error'

export const STANDARD_STREAM = '-'
const STANDARD_INPUT = '<stdin>'

/** The same for every path, link or letter case that leads to one file. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true })
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined
  } catch {
    return undefined
  }
}

export function describe({ file, line, message }: Problem): string {
  return file ? `${file}${line ? `:${line}` : ''}: ${message}` : `asciidoctor-bibtex: ${message}`
}

/** The command's input, output and messages. It remembers what was read, so that nothing read is ever written over. */
export class Terminal {
  readonly catalogue = bundledCatalogue
  foundProblems = false
  private readonly inputs = new Set<string | undefined>()
  private readonly files = new DiskFiles({ folders: [process.cwd()] })
  private readonly sources = new Map<string, JobSource>()
  private readonly reported = new Set<string>()

  protect(path: string | undefined): void {
    if (path) this.inputs.add(identityOf(path))
  }

  /** Protects the files of a lookup, and gives the same object for a file that was read before. */
  remember({ sources, problems }: Lookup): Lookup {
    for (const source of sources) {
      this.protect(source.path)
      if (!this.sources.has(source.name)) this.sources.set(source.name, source)
    }
    return { sources: sources.map(({ name }) => this.sources.get(name) as JobSource), problems }
  }

  find(named: Named): Lookup {
    return this.remember(this.files.find(named))
  }

  listFolder(named: Named): Listing {
    return this.files.listFolder(named)
  }

  /** The files that an operand names: a path, a glob, or standard input. */
  read(operand: string): JobSource[] {
    if (operand === STANDARD_STREAM) return [{ name: STANDARD_INPUT, content: readFileSync(0) }]
    const { sources, problems } = this.find({ value: operand, byCaller: true })
    if (problems[0]) throw new UsageError(problems[0].message)
    return sources
  }

  readOne(operand: string): JobSource {
    const [source, ...others] = this.read(operand)
    if (!source || others.length) throw new UsageError(`${operand} has to name one file`)
    return source
  }

  write(target: string | undefined, text: string): void {
    if (target === undefined || target === STANDARD_STREAM) {
      process.stdout.write(text)
      return
    }
    const identity = identityOf(target)
    if (identity && this.inputs.has(identity)) throw new UsageError(`${target} is an input, and is never overwritten`)
    try {
      mkdirSync(dirname(target), { recursive: true })
      writeFileSync(target, text)
    } catch (cause) {
      throw new UsageError(`cannot write ${target}: ${(cause as Error).message}`)
    }
  }

  report(problem: Problem): void {
    const text = describe(problem)
    if (problem.severity === 'info' || this.reported.has(text)) return
    this.reported.add(text)
    this.foundProblems = true
    process.stderr.write(`${text}\n`)
  }
}
