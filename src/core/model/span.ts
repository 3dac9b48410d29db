/** Two offsets in a text. */
export interface Span {
  start: number
  end: number
}
