// citeproc reads tags in fields, changes case and curls quotes, and it knows neither links nor code. What must pass
// through it unharmed travels as Unicode noncharacters, which are reserved for such use and removed from all input.

const LESS_THAN = '\ufdd0'
const GREATER_THAN = '\ufdd1'
export const LINK_START = '\ufdd2'
export const LINK_END = '\ufdd3'
export const CODE_START = '\ufdd4'
export const CODE_END = '\ufdd5'
// U+FDD7 to U+FDDF belong to render/.
const HEX_ZERO = 0xfde0

/** The name that ends a list of names for BibTeX's `and others`, as `{ literal: OTHERS }`. */
export const OTHERS = '\ufdd6'

export function withoutStandIns(text: string): string {
  return text.replace(/[\ufdd0-\ufdef]/g, '')
}

/** Text in which citeproc will find no tag. */
export function shieldText(text: string): string {
  return text.replaceAll('<', LESS_THAN).replaceAll('>', GREATER_THAN)
}

export function unshieldText(text: string): string {
  return text.replaceAll(LESS_THAN, '<').replaceAll(GREATER_THAN, '>')
}

/** Text that comes out of citeproc exactly as it went in. */
export function seal(text: string): string {
  let sealed = ''
  for (const byte of Buffer.from(text)) sealed += String.fromCharCode(HEX_ZERO + (byte >> 4), HEX_ZERO + (byte & 15))
  return sealed
}

export function unseal(text: string): string {
  return text.replace(/[\ufde0-\ufdef]+/g, (sealed) => {
    const hex = sealed.replace(/./g, (digit) => (digit.charCodeAt(0) - HEX_ZERO).toString(16))
    return Buffer.from(hex, 'hex').toString()
  })
}

/** A link inside a field. With no label it shows its address. */
export function link(address: string, label = ''): string {
  return `${LINK_START}${seal(address)}${LINK_START}${label}${LINK_END}`
}
