// `.asciidoctorconfig`, in which the AsciiDoc plugins of editors look for what the build would set.
import { dirname, join } from 'node:path'
import type { IncludedText } from '../../asciidoctor/host/includes'
import { decode } from '../../core/text/decode'
import { CONFIG_FILES } from '../workspace/editor-state'
import type { Workspace } from '../workspace/workspace'

/** Asciidoctor follows directives only in a file with an AsciiDoc extension, so we add one to the name. */
const AS_ASCIIDOC = '#.adoc'

/** The most general comes first: the other workspace folders, then the way down to the document. */
function foldersAbove(workspace: Workspace, path: string): string[] {
  const top = workspace.folderOf(path)
  const chain: string[] = []
  for (let folder = path; top !== undefined && folder !== top && folder !== dirname(folder); ) {
    folder = dirname(folder)
    chain.unshift(folder)
  }
  return [...workspace.state.folders.filter((folder) => !chain.includes(folder)).sort(), ...chain]
}

/** The texts to read before the document at `path`. */
export function configTexts(workspace: Workspace, path: string): (IncludedText & { firstLine: number })[] {
  return foldersAbove(workspace, path).flatMap((folder) =>
    CONFIG_FILES.flatMap((name) => {
      const source = workspace.read(join(folder, name))
      if (!source) return []
      const path = join(folder, name.endsWith('.adoc') ? name : `${name}${AS_ASCIIDOC}`)
      return { path, text: `:asciidoctorconfigdir: ${folder}\n${decode(source.content)}\n\n`, firstLine: 0 }
    }),
  )
}

/** The real path of a file as the parser reports it. */
export const withoutAddedExtension = (path: string): string =>
  path.endsWith(AS_ASCIIDOC) ? path.slice(0, -AS_ASCIIDOC.length) : path
