// Windows-1252 from 0x80 to 0x9F. Some Node versions decode this encoding as Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const UTF8_SEQUENCE = String.raw`[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}`
const UTF8_SEQUENCE_OR_BYTE = new RegExp(`${UTF8_SEQUENCE}|[\\x80-\\x9f]`, 'g')
const SAMPLE_BYTES = 512
const DECLARATION = /^(?:<\?xml [^>]*encoding=["']|% ?Encoding: ?)([\w-]+)/m
/** JabRef names code pages as Java does. */
const JAVA_NAMES = new Map([
  ['macroman', 'macintosh'],
  ['x-macroman', 'macintosh'],
  ['cp932', 'shift-jis'],
  ['ms936', 'gbk'],
  ['ms950', 'big5'],
])

// Signs of another code page, in bytes that are not UTF-8. RARE is what Windows-1252 leaves undefined, or has for a
// sign that Western text hardly ever sets beside an accented letter.
const RARE = String.raw`[\x81-\x83\x86-\x89\x8b\x8d\x8f\x90\x95\x98\x9b\x9d\xa2\xa4-\xa6\xa8\xac\xaf\xb1\xb6\xb8\xb9\xbc-\xbe\xd7\xf7]`
const NOT_SPACE = String.raw`[\x80-\x9f\xa1-\xff]`
const OTHER_CODE_PAGE = new RegExp(
  [
    // Cyrillic, Greek, Hebrew, Chinese, Korean
    `${NOT_SPACE}{5}|[\\xb0-\\xff]{4}`,
    // Two-byte characters, whose second byte may be an ASCII letter: Shift-JIS, CP949, Big5
    String.raw`[\x81\x8d\x8f\x90\x9d]|${RARE}[@-~]?[\x81-\x90\x98-\x9f\xa1-\xff]|[\x81-\x90\x98-\x9f\xc0-\xff][@-~]?${RARE}`,
    String.raw`[\x8a\x8c\x8e\x91-\x97][\x80-\x9f\xa1-\xff][\x88-\x9f][@-~\x80-\xff]{2}[\x80-\xff]`,
    // A whole word of common Shift-JIS characters, unless it reads as “A” or “I’m
    String.raw`(?<![\w\x80-\xff])(?![\x91\x93].[\x92\x94][@-~])(?:[\x88-\x98][@-~\x80-\xfc]){2,}(?![\w\x80-\xff])`,
    // Central European and Mac letters, which turn into signs or capitals inside a word
    String.raw`[a-z]{2}[\x81-\x83\x87-\x90\x9f\xb1\xb3\xb6\xb9\xbc\xbe\xbf][a-z]`,
  ].join('|'),
)
const UTF8_SEQUENCES = new RegExp(UTF8_SEQUENCE, 'g')

export interface Decoded {
  text: string
  /** The first line that was read as Windows-1252 but looks like another code page. */
  misreadLine?: number
}

/** The text of a file in Unicode, in a code page that it names, or else in Windows-1252, without its byte order mark. */
export function decode(content: Uint8Array | string): string {
  return decodeFile(content).text
}

export function decodeFile(content: Uint8Array | string): Decoded {
  const { text, misreadLine }: Decoded = typeof content === 'string' ? { text: content } : decodeBytes(content)
  return { text: text.startsWith('\ufeff') ? text.slice(1) : text, misreadLine }
}

function decodeBytes(bytes: Uint8Array): Decoded {
  const utf16 = utf16Order(bytes)
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : (strictText(bytes, 'utf-8') ?? declaredText(bytes))
  if (text !== undefined) return { text }
  const byteByByte = new TextDecoder('utf-16le').decode(new Uint16Array(bytes))
  return { text: mixedText(byteByByte), misreadLine: firstMisreadLine(byteByByte) }
}

/** Nothing, if the encoding is unknown or the bytes are not valid in it. */
function strictText(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch (cause) {
    if (cause instanceof TypeError || cause instanceof RangeError) return undefined
    throw cause
  }
}

/** What an XML declaration or JabRef's first comment names. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  return DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES)))?.[1]?.toLowerCase()
}

/** Nothing for a file in a code page. One that is all ASCII counts as UTF-8, unless it names another encoding. */
export function unicodeEncodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const isUtf8 = bytes.some((byte) => byte > 0x7f)
    ? strictText(bytes, 'utf-8') !== undefined
    : (declaredEncoding(bytes) ?? 'utf').startsWith('utf')
  return utf16Order(bytes) ?? (isUtf8 ? 'utf-8' : undefined)
}

function declaredText(bytes: Uint8Array): string | undefined {
  const name = declaredEncoding(bytes)
  // Files that say they are Western often hold UTF-8 too, which `mixedText` allows for.
  if (!name || /^(utf|(us.)?ascii|latin.?1$)|1252|8859.1$/.test(name)) return undefined
  return strictText(bytes, JAVA_NAMES.get(name) ?? name.replaceAll('_', '-'))
}

/** Whatever is a UTF-8 sequence is read as one, and every other byte as Windows-1252. */
function mixedText(byteByByte: string): string {
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })
  return byteByByte.replace(UTF8_SEQUENCE_OR_BYTE, (found) =>
    found.length > 1
      ? utf8.decode(Uint8Array.from(found, (byte) => byte.charCodeAt(0)))
      : WINDOWS_1252.charAt(found.charCodeAt(0) - 0x80),
  )
}

function firstMisreadLine(byteByByte: string): number | undefined {
  // Other code pages form a UTF-8 sequence by chance, but seldom a whole word of them.
  const isMisread = (word: string): boolean =>
    /[\x80-\xff]/.test(word.replace(UTF8_SEQUENCES, '')) && OTHER_CODE_PAGE.test(word)
  const lines = byteByByte.split(/\r\n?|\n/)
  return lines.findIndex((line) => /[\x80-\xff]/.test(line) && line.split(' ').some(isMisread)) + 1 || undefined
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
