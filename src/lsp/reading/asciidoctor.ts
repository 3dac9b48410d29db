import type { HostModule } from '../../asciidoctor/host'
import { hostModuleOf } from '../../asciidoctor/host/loading'
import { isInside, realPath } from '../../node/file-identity'
import { requireAsciidoctor } from '../../node/find-asciidoctor'

export const NO_ASCIIDOCTOR =
  'reading AsciiDoc needs Asciidoctor.js beside this server, as after "npm install --global asciidoctor"; a copy in the workspace is never run'

/**
 * The Asciidoctor.js beside this package, or that of the command on the PATH. One in the workspace is the workspace's
 * code, so it counts only where the user has chosen to run the server itself from there.
 */
export function loadAsciidoctor(folders: readonly string[]): HostModule | undefined {
  const foreign = folders.map(realPath).filter((folder) => !isInside(folder, realPath(__filename)))
  const core = requireAsciidoctor([], (path) => !foreign.some((folder) => isInside(folder, realPath(path))))
  return core === undefined ? undefined : hostModuleOf(core)
}
