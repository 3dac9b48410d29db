// Makes a PDF: our `expand` writes plain AsciiDoc, which Ruby's asciidoctor-pdf reads from a pipe.
import { type SpawnOptions, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import type { ExportPlan } from '../../../src/lsp/preview/messages'
import { placeAttributes } from '../../../src/node/document-place'

export interface PdfOptions {
  /** The path of our command. */
  cli: string
  /** A line for the shell that starts asciidoctor-pdf, such as `bundle exec asciidoctor-pdf -r rouge`. */
  converter: string
  output: string
  signal?: AbortSignal
}

interface Outcome {
  status: number | null
  stdout: string
  stderr: string
}

async function run(command: string, args: string[], options: SpawnOptions, input = ''): Promise<Outcome> {
  const child = spawn(command, args, { ...options, stdio: 'pipe', windowsHide: true })
  // A program that fails to start reads nothing, and its status says so.
  child.stdin.on('error', () => {}).end(input)
  const [[status], stdout, stderr] = await Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)])
  return { status, stdout, stderr: stderr.trim() }
}

/** Paths reach the shell as variables, so that none of their characters means anything to it. */
function shellLine(program: string, args: readonly string[]): { line: string; env: NodeJS.ProcessEnv } {
  const variables = args.map((value, index) => [`BIBTEX_PDF_${index}`, value] as const)
  const references = variables.map(([name]) => (process.platform === 'win32' ? `"%${name}%"` : `"$${name}"`))
  return { line: [program, ...references].join(' '), env: { ...process.env, ...Object.fromEntries(variables) } }
}

/** The converter looks for a theme where it runs. The AsciiDoc extension lets one lie beside the document. */
function themeArguments(asciidoc: string, folder: string): string[] {
  const theme = /^:pdf-theme: +(.*\.yml)$/m.exec(asciidoc)?.[1]
  return theme && existsSync(resolve(folder, theme)) ? ['-a', `pdf-themesdir=${folder}@`] : []
}

const asFlags = (attributes: Record<string, string>): string[] =>
  Object.entries(attributes).map(([name, value]) => `--attribute=${name}=${value}`)

/** `expand` knows no `.asciidoctorconfig`, so it gets that as a text which includes the document. */
function expand({ document, folder, attributes, config }: ExportPlan, { cli, signal }: PdfOptions): Promise<Outcome> {
  const source = config ? ['-', ...asFlags(placeAttributes(document))] : [document]
  const args = [cli, 'expand', ...source, '-b', 'pdf', '-o', '-', ...asFlags(attributes)]
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' }
  return run(process.execPath, args, { cwd: folder, env, signal }, config && `${config}include::{docfile}[]\n`)
}

/** Gives the warnings of both programs, and throws if there is no PDF. */
export async function writePdf(plan: ExportPlan, options: PdfOptions): Promise<string[]> {
  const { document, folder } = plan
  const { converter, output, signal } = options
  const expanded = await expand(plan, options)
  // With problems in the document, the status is 1 and there is a text all the same.
  if (!expanded.stdout) throw new Error(expanded.stderr)
  const place = ['-B', dirname(document), ...asFlags(placeAttributes(document))]
  const theme = themeArguments(expanded.stdout, dirname(document))
  const { line, env } = shellLine(converter, [...place, ...theme, '-o', output, '-'])
  const printed = await run(line, [], { cwd: folder, env, shell: true, signal }, expanded.stdout)
  if (printed.status !== 0 || !existsSync(output)) throw new Error(`"${converter}" failed. ${printed.stderr}`.trim())
  return [expanded, printed].flatMap(({ stderr }) => stderr.split(/\r?\n/)).filter(Boolean)
}
