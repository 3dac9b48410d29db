import { statOf } from '../../node/disk-files'

/** A text that changes whenever the file does. Whatever is no file has none. */
export function stampOf(path: string, stats = statOf(path)): string | undefined {
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined
}
