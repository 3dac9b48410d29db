export interface NamedField {
  /** In lower case. */
  field: string
  /** What the reader sees, where the author has said. */
  label?: string
}

/** Reads `Full text=pdf,code arxiv`. A space separates only where there is no label. */
export function namedFields(option = ''): NamedField[] {
  return option.split(/[,;]/).flatMap((item) => {
    const at = item.lastIndexOf('=')
    const label = item.slice(0, Math.max(at, 0)).trim() || undefined
    const fields = item.slice(at + 1).match(/\S+/g) ?? []
    return fields.map((field, index) => ({ field: field.toLowerCase(), label: index ? undefined : label }))
  })
}
