// Runs `check` on the publications of the open files, and puts each problem on the text that it is about.
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver'
import { type Outcome, renderPages } from '../../asciidoctor/publish'
import { findings } from '../../core/check/findings'
import { libraryFaults } from '../../core/library/check'
import { error, type Problem } from '../../core/model/problem'
import { cachedRenderer } from '../../node/cache/renderer'
import { isWhole } from '../reading/books'
import type { PublicationFinder, Publications } from '../reading/publications'
import { spansAt } from '../text/mentions'
import { documentOf, rangeOf } from '../text/positions'
import { isLibraryFile } from '../workspace/editor-state'
import { Dropped, stopIfDropped } from '../workspace/task'
import { SERVER_NAME } from '../workspace/user-settings'
import type { Workspace } from '../workspace/workspace'
import { uncitedEntries } from './uncited'

export interface Diagnosis {
  /** By path. */
  diagnostics: Map<string, Diagnostic[]>
  /** The files that were asked for. A change to any other changes nothing. */
  inputs: string[]
  /** What each path or glob has found under which a new file would matter. */
  searches: Map<string, string>
  /** The stacks of our own exceptions, for the editor's log. */
  failures: string[]
}

/** Its `file` is a full path. */
type KeyedProblem = Problem & { key?: string }

const NO_BOOK = 'no book with a library was found for this file'

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
}

class Check {
  readonly failures: string[] = []
  private readonly problems: KeyedProblem[] = []
  /** Pages, and the libraries that were checked with them. */
  private readonly checked = new Set<string>()
  private finder: PublicationFinder | undefined

  constructor(
    private readonly workspace: Workspace,
    private readonly publications: Publications,
  ) {}

  /** The faults of a library that nobody has open would bury those of the document, unless it cites the entry. */
  private addFindings(documentProblems: Problem[], outcome: Outcome | undefined): void {
    const { workspace } = this
    const open = outcome?.job.sources.flatMap(({ path = '' }) => (workspace.state.open.has(path) ? path : [])) ?? []
    const renders = outcome && open.length ? [outcome] : []
    const keys = new Map(outcome?.rendered.problems.map(({ message, key }) => [message, key]))
    const found = findings({ documentProblems, renders, libraries: [], opened: workspace.opened, listsUnused: false })
    for (const problem of found) {
      const file = workspace.pathOf(problem.file ?? '')
      if (open.includes(file) || documentProblems.includes(problem))
        this.problems.push({ ...problem, file, key: keys.get(problem.message) })
    }
    // `findings` drops mere information, and expects a repeated key to be reported in its library, which may be closed.
    const isLeftOut = ({ code, file = '' }: Problem): boolean =>
      code === 'outside-workspace' || (code === 'conflicting-key' && !open.includes(file))
    this.problems.push(...documentProblems.filter(isLeftOut))
    for (const path of open) this.checked.add(path)
  }

  private async checkDocument(path: string): Promise<void> {
    this.finder ??= this.publications.finder({ freshness: 'lines' })
    const publication = await this.finder?.of(path, this.checked)
    if (!publication) return
    await stopIfDropped(this.workspace.task)
    const { home, pages } = publication
    for (const page of pages) this.checked.add(page.path)
    const renderer = cachedRenderer(undefined, this.workspace.opened)
    const outcome = pages.some(({ hasMacros }) => hasMacros)
      ? renderPages(pages, (job) => renderer(job, true))
      : undefined
    const reported = pages.flatMap(({ problems }) => problems)
    const mayBeChapter = home.componentVersion === undefined && !isWhole(home)
    for (const problem of mayBeChapter ? reported : [])
      if (problem.code === 'no-library') problem.message = `${NO_BOOK}; ${problem.message}`
    this.addFindings(reported, outcome)
  }

  private checkLibrary(path: string): void {
    const source = this.checked.has(path) ? undefined : this.workspace.read(path)
    const faults = source ? libraryFaults(this.workspace.library([source]), () => false) : []
    for (const fault of faults) if (fault.severity !== 'info') this.problems.push({ ...fault, file: path })
  }

  async run(): Promise<Map<string, Diagnostic[]>> {
    const open = [...this.workspace.state.open.keys()]
    // Documents come first, since a library may need the `@string`s and parent entries of a document's other libraries.
    for (const path of [...open.filter((one) => this.workspace.isAsciiDoc(one)), ...open.filter(isLibraryFile)]) {
      try {
        if (isLibraryFile(path)) this.checkLibrary(path)
        else await this.checkDocument(path)
      } catch (cause) {
        if (cause instanceof Dropped) throw cause
        // One file's failure must neither cost the others their check nor pass for a clean result.
        const { message, stack } = cause as Error
        this.failures.push(stack ?? message)
        this.problems.push(
          error('internal-error', `${SERVER_NAME} failed to check this file: ${message}`, { file: path }),
        )
      }
    }
    return this.diagnostics()
  }

  private diagnostics(): Map<string, Diagnostic[]> {
    const byPath = new Map<string, Diagnostic[]>()
    const seen = new Set<string>()
    for (const problem of this.problems) {
      const { key, code, message, severity } = problem
      const source = this.workspace.read(problem.file ?? '')
      const file = source?.path
      if (!source || !file) continue
      for (const span of spansAt(source, problem, key === undefined ? undefined : (typed) => typed === key)) {
        const identity = JSON.stringify([file, span.start, message])
        if (seen.has(identity)) continue
        seen.add(identity)
        const diagnostic = {
          range: rangeOf(documentOf(source), span),
          severity: SEVERITIES[severity],
          code,
          source: SERVER_NAME,
          message,
        }
        if (!byPath.get(file)?.push(diagnostic)) byPath.set(file, [diagnostic])
      }
    }
    return byPath
  }
}

/** With `fades`, the uncited entries of open libraries get hints. */
export async function diagnose(workspace: Workspace, publications: Publications, fades: boolean): Promise<Diagnosis> {
  const check = new Check(workspace, publications)
  const searches = new Map<string, string>()
  workspace.searches = searches
  const { result: diagnostics, reads } = await workspace.track(async () => {
    const byPath = await check.run()
    for (const [path, hints] of fades ? await uncitedEntries(workspace, publications) : [])
      byPath.set(path, [...(byPath.get(path) ?? []), ...hints])
    return byPath
  })
  return { diagnostics, inputs: [...reads.keys()], searches, failures: check.failures }
}
