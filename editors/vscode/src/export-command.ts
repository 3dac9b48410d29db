// The command "Export as PDF with Citations": what it asks and tells the user.
import { basename, format, parse } from 'node:path'
import { ProgressLocation, Uri, window, workspace } from 'vscode'
import type { LanguageClient } from 'vscode-languageclient/node'
import { EXPORT_PLAN_REQUEST, type ExportPlan } from '../../../src/lsp/preview/messages'
import { writePdf } from './pdf'
import { pdfConverter } from './settings'

async function planFor(client: LanguageClient, uri: Uri | undefined): Promise<ExportPlan> {
  if (!workspace.isTrusted) throw new Error('An export runs programs, so the workspace has to be trusted.')
  const plan =
    uri?.scheme === 'file' && (await client.sendRequest<ExportPlan | null>(EXPORT_PLAN_REQUEST, { uri: `${uri}` }))
  if (!plan) throw new Error('Open a saved AsciiDoc file first.')
  if (plan.isInSite) throw new Error('This page is part of an Antora site, whose PDFs @antora/pdf-extension makes.')
  return plan
}

/** Says whether to go on. The programs read from the disk. */
async function offerToSave(): Promise<boolean> {
  if (!workspace.textDocuments.some(({ isDirty, isUntitled }) => isDirty && !isUntitled)) return true
  const [save, skip] = ['Save All', "Don't Save"]
  const answer = await window.showWarningMessage(
    'Save your changes, so that the PDF has them?',
    { modal: true },
    save,
    skip,
  )
  return answer === save ? workspace.saveAll() : answer === skip
}

async function tell(client: LanguageClient, output: string, warnings: readonly string[]): Promise<void> {
  const written = `Wrote ${basename(output)}`
  if (!warnings.length) return void window.showInformationMessage(`${written}.`)
  client.outputChannel.appendLine([`${written}, with warnings:`, ...warnings].join('\n'))
  const others = warnings.length > 1 ? ` (and ${warnings.length - 1} more)` : ''
  if (await window.showWarningMessage(`${written}, but: ${warnings[0]}${others}`, 'Show All'))
    client.outputChannel.show()
}

export async function exportPdf(
  client: LanguageClient,
  cli: string,
  uri = window.activeTextEditor?.document.uri,
): Promise<void> {
  const cancelling = new AbortController()
  try {
    const plan = await planFor(client, uri)
    const { dir, name } = parse(plan.document)
    const defaultUri = Uri.file(format({ dir, name, ext: '.pdf' }))
    const target =
      (await offerToSave()) &&
      (await window.showSaveDialog({ title: 'Export as PDF', defaultUri, filters: { PDF: ['pdf'] } }))
    if (!target) return
    const options = {
      cli,
      converter: pdfConverter(Uri.file(plan.document)),
      output: target.fsPath,
      signal: cancelling.signal,
    }
    const title = `Exporting ${basename(plan.document)}`
    const warnings = await window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => cancelling.abort())
        return writePdf(plan, options)
      },
    )
    void tell(client, target.fsPath, warnings)
  } catch (cause) {
    if (!cancelling.signal.aborted) void window.showErrorMessage(`No PDF was made. ${(cause as Error).message}`)
  }
}
