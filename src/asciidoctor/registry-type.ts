// What `register` takes. The host's own types will not do: each version names them otherwise, and a site has no host
// of its own to take them from.

interface ExtensionRegistry {
  treeProcessor(...definition: never[]): unknown
}

interface Extensions {
  create(): ExtensionRegistry
  register(...group: never[]): unknown
}

/** A registry of Asciidoctor.js 2.2, 3 or 4, or its `Extensions`. */
export type Registry = ExtensionRegistry | Extensions

/** The type `object` and no other. A string is no `object`, but it fits the type of `{}`. */
export type Undescribed<Given> = object extends Given ? (string extends Given ? never : Given) : never
