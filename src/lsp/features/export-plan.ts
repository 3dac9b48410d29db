// What an editor has to give `expand`, so that it reads a file's book as the server does.
import { dirname } from 'node:path'
import type { ExportPlan } from '../preview/messages'
import { configTexts } from '../reading/config-files'
import type { Publications } from '../reading/publications'
import type { Workspace } from '../workspace/workspace'

export async function exportPlan(
  workspace: Workspace,
  publications: Publications,
  path: string,
): Promise<ExportPlan | undefined> {
  const inquiry = { freshness: 'lines', assumesCitation: true } as const
  const page = workspace.isAsciiDoc(path) ? (await publications.of(path, inquiry))?.home : undefined
  if (!page) return undefined
  return {
    document: page.path,
    folder: workspace.folderOf(page.path) ?? dirname(page.path),
    attributes: workspace.attributesFor(page.path),
    config: configTexts(workspace, page.path)
      .map(({ text }) => text)
      .join(''),
    isInSite: page.componentVersion !== undefined,
  }
}
