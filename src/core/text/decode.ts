// Windows-1252 from 0x80 to 0x9F. Some Node versions decode this encoding as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const UTF8_SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g
const SAMPLE_BYTES = 512

export interface Decoded {
  text: string
  /** The bytes were not Unicode, so Windows-1252 was assumed. */
  isGuess: boolean
}

/** The text of a file in UTF-8, UTF-16, Windows-1252 or a mix of the first and the last, without its byte order mark. */
export function decode(content: Uint8Array | string): string {
  return decodeFile(content).text
}

export function decodeFile(content: Uint8Array | string): Decoded {
  const { text, isGuess } = typeof content === 'string' ? { text: content, isGuess: false } : decodeBytes(content)
  return { text: text.startsWith('\ufeff') ? text.slice(1) : text, isGuess }
}

function decodeBytes(bytes: Uint8Array): Decoded {
  const utf16 = utf16Order(bytes)
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : strictUtf8(bytes)
  return text === undefined ? { text: mixedText(bytes), isGuess: true } : { text, isGuess: false }
}

function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch (cause) {
    if (cause instanceof TypeError) return undefined
    throw cause
  }
}

/** Whatever is a UTF-8 sequence is read as one, and every other byte as Windows-1252. */
function mixedText(bytes: Uint8Array): string {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })
  const byteByByte = new TextDecoder('utf-16le').decode(new Uint16Array(bytes))
  return byteByByte.replace(UTF8_SEQUENCE_OR_BYTE, (found) =>
    found.length > 1
      ? utf8.decode(Uint8Array.from(found, (byte) => byte.charCodeAt(0)))
      : WINDOWS_1252.charAt(found.charCodeAt(0) - 0x80),
  )
}

/** Where text that was read as Windows-1252 looks more like another code page, such as a Cyrillic or Chinese one. */
export function misreadAt(text: string): number | undefined {
  return /[\xa1-\xffŒ-ƒ‘-›]{5}/.exec(text)?.index
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const sample = bytes.subarray(0, SAMPLE_BYTES)
  const isMostlyZero = (parity: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length > sample.length / 4
  if (isMostlyZero(0) === isMostlyZero(1)) return undefined
  return isMostlyZero(1) ? 'utf-16le' : 'utf-16be'
}
