import { isUtf8 } from 'node:buffer'

// Windows-1252 from 0x80 to 0x9F. Some Node versions decode this encoding as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const UTF8_SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g
const SAMPLE_BYTES = 512

/** The text of a file in UTF-8, UTF-16, Windows-1252 or a mix of the first and the last, without its byte order mark. */
export function decode(content: Uint8Array | string): string {
  const text =
    typeof content === 'string' ? content : decodeBytes(Buffer.from(content.buffer, content.byteOffset, content.length))
  return text.startsWith('\ufeff') ? text.slice(1) : text
}

function decodeBytes(bytes: Buffer): string {
  const utf16 = utf16Order(bytes)
  if (utf16) return new TextDecoder(utf16).decode(bytes)
  if (isUtf8(bytes)) return bytes.toString()
  return bytes
    .toString('latin1')
    .replace(UTF8_SEQUENCE_OR_BYTE, (found) =>
      found.length > 1 ? Buffer.from(found, 'latin1').toString() : WINDOWS_1252.charAt(found.charCodeAt(0) - 0x80),
    )
}

/** Where text that was read as Windows-1252 looks more like another code page, such as a Cyrillic or Chinese one. */
export function misreadAt(content: Uint8Array | string, text: string): number | undefined {
  if (typeof content === 'string' || isUtf8(content) || utf16Order(content)) return undefined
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
