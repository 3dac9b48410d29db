// What an editor has to give `expand`, so that it reads a file's book as the server does.
import { dirname } from 'node:path'
import { attributeOf } from '../../asciidoctor/host'
import { unescaped } from '../../asciidoctor/read/filled-text'
import type { ExportPlan } from '../preview/messages'
import { contextIn } from '../reading/citing-context'
import { configTexts } from '../reading/config-files'
import type { Publications } from '../reading/publications'
import type { Workspace } from '../workspace/workspace'

export async function exportPlan(
  workspace: Workspace,
  publications: Publications,
  path: string,
): Promise<ExportPlan | undefined> {
  const { result: page, reads } = await workspace.track(async () => {
    const publication = await publications.of(path, { freshness: 'lines', assumesCitation: true })
    // Building the job reads the libraries and styles.
    return publication && contextIn(workspace, publication).publication.home
  })
  if (!page) return undefined
  // `expand` reads no `.asciidoctorconfig`, so what that sets becomes defaults.
  const configured = configTexts(workspace, page.path)
    .flatMap(({ text }) => [...text.matchAll(/^:([\w-]+):/gm)])
    .flatMap(([, name = '']) => {
      const value = attributeOf(page.scan.document, name)
      return value === undefined ? [] : [[name, `${unescaped(value)}@`]]
    })
  return {
    document: page.path,
    folder: workspace.folderOf(page.path) ?? dirname(page.path),
    attributes: { ...Object.fromEntries(configured), ...workspace.attributesFor(page.path) },
    openInputs: [...reads.keys()].filter((one) => workspace.isOpen(one)).map((one) => workspace.asOpened(one)),
    isInSite: page.componentVersion !== undefined,
  }
}
