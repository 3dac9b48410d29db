import { fstatSync, writeFileSync } from 'node:fs'
import { sep } from 'node:path'
import { getSystemErrorMap } from 'node:util'
import type { Lookup, Named } from '../core/model/files'
import type { JobSource } from '../core/model/job'
import type { Problem } from '../core/model/problem'
import type { Listing } from '../core/model/styling'
import { bundledCatalogue } from '../node/catalogue'
import { DiskFiles } from '../node/disk-files'
import { identityOf, statOf } from '../node/file-identity'
import { OutputFile } from './output-file'
import { readStandardInput } from './standard-input'
import { UsageError } from './usage-error'

export const STANDARD_STREAM = '-'
const STANDARD_INPUT = '<stdin>'

/** A terminal or a pipe may well be both read and written. */
const isFile = (file: string | number): boolean =>
  (typeof file === 'number' ? fstatSync(file) : statOf(file))?.isFile() === true

/** Such as `out/`, `out/.` and, on Windows, `out\`. */
const namesFolder = (name: string): boolean => /(?:^|\/)\.{0,2}$/.test(name.replaceAll(sep, '/'))

/** Words a failure of the system for the user. Any other exception is ours, and is returned as it is. */
export function asWriteError(name: string, cause: NodeJS.ErrnoException): Error {
  const [, reason] = getSystemErrorMap().get(cause.errno ?? 0) ?? []
  return cause.syscall ? new UsageError(`cannot write ${name}: ${reason ?? cause.message}`) : cause
}

function writing<Result>(name: string, work: () => Result): Result {
  try {
    return work()
  } catch (cause) {
    throw asWriteError(name, cause as NodeJS.ErrnoException)
  }
}

export function describe({ file, line, message }: Problem): string {
  return file ? `${file}${line ? `:${line}` : ''}: ${message}` : `asciidoctor-bibtex: ${message}`
}

/** The command's input, output and messages. It remembers what was read, so that nothing read is ever written over. */
export class Terminal {
  readonly catalogue = bundledCatalogue
  foundProblems = false
  private readonly inputs = new Set<string>()
  private readonly files = new DiskFiles({ folders: [process.cwd()] })
  private readonly sources = new Map<string, JobSource>()
  private readonly reported = new Set<string>()
  private standardInput: JobSource | undefined

  protect(file: string | number | undefined): void {
    if (file !== undefined && isFile(file)) this.inputs.add(identityOf(file))
  }

  /** Protects the files of a lookup, and gives the same object for a file that was read before. */
  remember({ sources, problems }: Lookup): Lookup {
    const keyOf = ({ name, path }: JobSource): string => (path ? identityOf(path) : name)
    for (const source of sources) {
      this.protect(source.path)
      if (!this.sources.has(keyOf(source))) this.sources.set(keyOf(source), source)
    }
    return { sources: sources.map((source) => this.sources.get(keyOf(source)) as JobSource), problems }
  }

  find(named: Named): Lookup {
    return this.remember(this.files.find(named))
  }

  listFolder(named: Named): Listing {
    return this.files.listFolder(named)
  }

  /** The files that an operand names: a path, a glob, or standard input. */
  read(operand: string): JobSource[] {
    if (operand === STANDARD_STREAM) {
      this.protect(0)
      this.standardInput ??= { name: STANDARD_INPUT, content: readStandardInput() }
      return [this.standardInput]
    }
    const { sources, problems } = this.find({ value: operand, byCaller: true })
    if (problems[0]) throw new UsageError(problems[0].message)
    return sources
  }

  readOne(operand: string): JobSource {
    const [source, ...others] = this.read(operand)
    if (!source || others.length) throw new UsageError(`${operand} has to name one file`)
    return source
  }

  private refuseInput(name: string, file: string | number): void {
    if (this.inputs.has(identityOf(file))) throw new UsageError(`${name} is an input, and is never overwritten`)
  }

  private print(text: string): void {
    this.refuseInput('the file behind standard output', 1)
    // Node's stream does not notice when a file takes only a part of the text, as on a disk that fills up.
    if (isFile(1)) writing('standard output', () => writeFileSync(1, text))
    else process.stdout.write(text)
  }

  write(target: string | undefined, text: string): void {
    if (target === undefined || target === STANDARD_STREAM || target === '/dev/stdout') this.print(text)
    else this.writeFiles(new Map([[target, text]]))
  }

  /** Takes texts by their files' names. No file is replaced before all the texts are on the disk. */
  writeFiles(texts: ReadonlyMap<string, string>): void {
    const files = [...texts].map(([name, text]) => {
      if (namesFolder(name)) throw new UsageError(`cannot write "${name}": name a file`)
      return writing(name, () => new OutputFile(name, text))
    })
    for (const { name, path } of files) this.refuseInput(name, path)
    try {
      for (const file of files) writing(file.name, () => file.prepare())
      for (const file of files) writing(file.name, () => file.commit())
    } finally {
      for (const file of files) file.discardDraft()
    }
  }

  /** A remark for a person. It is no part of the output, and a program or a log does not get it. */
  advise(text: string): void {
    if (process.stderr.isTTY) process.stderr.write(`${text}\n`)
  }

  report(problem: Problem): void {
    const text = describe(problem)
    if (problem.severity === 'info' || this.reported.has(text)) return
    this.reported.add(text)
    this.foundProblems = true
    process.stderr.write(`${text}\n`)
  }
}
