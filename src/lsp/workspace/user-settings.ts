/** The name of our section in the editor's settings, and of the source of our diagnostics. */
export const SERVER_NAME = 'asciidoctor-bibtex'

export interface UserSettings {
  /** What the build passes with `-a`. A name that ends in `!` unsets. */
  attributes: Record<string, string>
  /** Files and folders outside the workspace that may be read. */
  allowedPaths: string[]
  /** The address that is asked when the user adds a work. */
  resolver?: string
  /** By workspace folder, what counts there in the place of `attributes`. */
  folderAttributes?: Record<string, Record<string, string>>
}

export const NO_SETTINGS: UserSettings = { attributes: {}, allowedPaths: [] }

/** The members of a value from JSON or YAML. Anything but an object gives none. */
export function membersOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {}
}

export function textsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string')
}

/** A map of attributes as Antora and the editors write it: `null` unsets, and `false` unsets unless the page sets. */
export function attributesIn(value: unknown): Record<string, string> {
  const pairs = Object.entries(membersOf(value)).map(([name, given]) => {
    if (given === null || given === false) return [`${name.toLowerCase()}!${given === false ? '@' : ''}`, '']
    return [name.toLowerCase(), typeof given === 'object' ? JSON.stringify(given) : String(given)]
  })
  return Object.fromEntries(pairs)
}

/**
 * Takes the settings with or without their section's name around them, since editors differ in that.
 * Gives nothing for a value that has neither the section nor one of the settings.
 */
export function readUserSettings(value: unknown): UserSettings | undefined {
  const section = membersOf(value)[SERVER_NAME]
  const { attributes, allowedPaths, resolver } = membersOf(section ?? value)
  if ([section, attributes, allowedPaths, resolver].every((member) => member === undefined)) return undefined
  return {
    attributes: attributesIn(attributes),
    allowedPaths: textsIn(allowedPaths),
    resolver: resolver ? String(resolver) : undefined,
  }
}

export function attributesInFolder(
  { attributes, folderAttributes }: UserSettings,
  folder = '',
): Record<string, string> {
  return folderAttributes?.[folder] ?? attributes
}
