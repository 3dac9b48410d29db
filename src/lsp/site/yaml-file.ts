import { perSource } from '../workspace/sources'
import { membersOf } from '../workspace/user-settings'

/** As much of a YAML file as can be read, since it may be half typed. */
export const yamlIn = perSource((text): Record<string, unknown> => {
  const { parseDocument }: typeof import('yaml') = require('yaml')
  try {
    return membersOf(parseDocument(text, { merge: true }).toJS())
  } catch (cause) {
    // The library throws this for an alias that names nothing.
    if (cause instanceof ReferenceError) return {}
    throw cause
  }
})
