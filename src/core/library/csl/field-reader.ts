/** An entry's field as TeX, unless it is missing or empty. */
export type FieldReader = (name: string) => string | undefined
