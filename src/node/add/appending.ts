// What is appended has to be in the file's own encoding and line ends.
import { appendFileSync, truncateSync } from 'node:fs'
import { texToText } from '../../core/library/tex/convert'
import { latex } from '../../core/output/latex'
import { unicodeEncodingOf } from '../../core/text/decode'
import { statOf } from '../file-identity'

/** ASCII is right in every code page, and TeX can spell any character in it. */
export function inAscii(tex: string): string {
  return tex.replace(/[^\0-\x7f]/gu, (character) => {
    const spelled = `{${latex.text(character)}}`
    const isExact = /^[ -~]+$/.test(spelled) && texToText(`a${spelled}a`) === `a${character}a`
    return isExact ? spelled : `{\\char"${character.codePointAt(0)?.toString(16).toUpperCase()}}`
  })
}

/** The block after an empty line, with the line end that `old` has most of. */
export function asAppendix(old: string, block: string): string {
  const count = (lineEnd: RegExp): number => old.split(lineEnd).length - 1
  const [unix, windows, mac] = [count(/(?<!\r)\n/), count(/\r\n/), count(/\r(?!\n)/)]
  const lineEnd = mac > unix + windows ? '\r' : windows > unix ? '\r\n' : '\n'
  const ending = old.slice(-4).replace(/\r\n?/g, '\n')
  const gap = !old || ending.endsWith('\n\n') ? '' : ending.endsWith('\n') ? '\n' : '\n\n'
  return `${gap}${block}\n`.replaceAll('\n', lineEnd)
}

export function encodedLike(old: Uint8Array, text: string): Uint8Array {
  const encoding = unicodeEncodingOf(old)
  if (!encoding?.startsWith('utf-16')) return Buffer.from(text)
  const bytes = Buffer.from(text, 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}

/** Appending keeps the file's links, owner and old bytes. A full disk must not leave half an entry. */
export function append(path: string, old: Uint8Array, text: string): void {
  try {
    appendFileSync(path, encodedLike(old, text), { flush: true })
  } catch (cause) {
    if ((statOf(path)?.size ?? 0) > old.length) truncateSync(path, old.length)
    throw cause
  }
}
