// A parser of YAML would be a tenth of a web page's download.
import type { EntryRecord } from '../base/record'
import { Unreadable } from '../base/unreadable'

export function readYaml(): EntryRecord[] {
  throw new Unreadable('YAML is not read in a web page; parse it, and pass the items as CSL JSON')
}
