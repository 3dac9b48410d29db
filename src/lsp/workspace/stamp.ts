import { isGlob } from '../../core/model/files'
import { statOf } from '../../node/file-identity'
import { filesMatching } from '../../node/glob'

/** A text that changes whenever the file does. Gives nothing for a folder or a missing file. */
export function stampOf(path: string, stats = statOf(path)): string | undefined {
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined
}

/** A text that changes whenever a file is made or deleted under a full path or glob. */
export function matchesOf(pattern: string): string {
  return statOf(pattern) ? pattern : isGlob(pattern) ? filesMatching(pattern, '').join('\n') : ''
}
