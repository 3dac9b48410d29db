// The bundled styles and locales. scripts/build-catalogue.js writes the files: tables with a row a line, and the
// deflated trees that they point into.

import { closeSync, openSync, readFileSync, readSync } from 'node:fs'
import { inflateRawSync } from 'node:zlib'
import type { CslNode } from '../core/model/csl-node'
import type { Catalogue, CatalogueStyle, FoundStyle } from '../core/model/environment'
import { memo } from '../core/model/memo'
import { packageFile } from './package-files'

type Table = 'styles' | 'aliases' | 'locales'

const tables = new Map<Table, Buffer>()

const table = (name: Table): Buffer => memo(tables, name, () => readFileSync(packageFile(`dist/catalogue/${name}.tsv`)))

function row(name: Table, key: string): string[] | undefined {
  const bytes = table(name)
  const start = /\s/.test(key) ? -1 : bytes.indexOf(`\n${key}\t`)
  return start < 0 ? undefined : bytes.toString('utf8', start + 1, bytes.indexOf('\n', start + 1)).split('\t')
}

function rows(name: Table): string[][] {
  const lines = table(name).toString().trim().split('\n')
  return lines.map((line) => line.split('\t'))
}

function readTree([, offset, length]: string[]): CslNode {
  const deflated = Buffer.alloc(Number(length))
  const file = openSync(packageFile('dist/catalogue/trees.bin'), 'r')
  try {
    readSync(file, deflated, 0, deflated.length, Number(offset))
  } finally {
    closeSync(file)
  }
  return JSON.parse(inflateRawSync(deflated).toString()) as CslNode
}

/** A bundled style by any of its names, with the locale of a journal that borrows it. */
function findStyle(name: string): FoundStyle | undefined {
  const found = row('styles', name)
  if (found) return { name, tree: readTree(found) }
  const [, parent, locale] = row('aliases', name) ?? []
  const borrowed = parent === undefined ? undefined : findStyle(parent)
  return borrowed && { ...borrowed, locale: locale || borrowed.locale }
}

export function independentStyles(): CatalogueStyle[] {
  return rows('styles').map(([name = '', , , title = '']) => ({ name, description: title }))
}

function allStyles(): CatalogueStyle[] {
  const aliases = rows('aliases').map(([name = '', parent]) => ({ name, description: `same as ${parent}` }))
  return [...independentStyles(), ...aliases]
}

function localeTags(): string[] {
  return rows('locales').map(([tag = '']) => tag)
}

function findLocale(tag: string): CslNode | undefined {
  const found = row('locales', tag)
  return found && readTree(found)
}

/** The month of the latest change to a bundled style, such as "March 2025". */
export function catalogueDate(): string {
  return readFileSync(packageFile('dist/catalogue/date.txt'), 'utf8')
}

export const bundledCatalogue: Catalogue = { findStyle, allStyles, findLocale, localeTags }
