import { statOf } from '../../node/disk-files'

/** A text that changes whenever the file does. Gives nothing for a folder or a missing file. */
export function stampOf(path: string, stats = statOf(path)): string | undefined {
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined
}
