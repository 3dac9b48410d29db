import { homedir } from 'node:os'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { LocalLinks } from '../core/model/environment'

const MANUSCRIPT = /\.(pdf|tex|adoc|md|docx?|odt|typ|lyx|txt)$/i

export const localLinks: LocalLinks = {
  folder(typed, libraryPath) {
    const path = resolve(dirname(libraryPath), typed.replace(/^~(?=$|[\\/])/, homedir()))
    return pathToFileURL(`${MANUSCRIPT.test(path) ? dirname(path) : path}/`).href
  },
  urlPath: (path) => pathToFileURL(path).pathname,
}
