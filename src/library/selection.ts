/** The options that choose, order and group entries, as typed in a macro or on the command line. */
export interface SelectionOptions {
  author?: string
  type?: string
  keyword?: string
  year?: string
  where?: string
  sort?: string
  group?: string
  limit?: string
}
