import { NO_CASE, replaceLinks, withoutMarkup, wrap } from '../../model/field-markup'
import { MAX_BRACE_DEPTH } from '../../model/limits'
import { link, seal, shieldText } from '../../model/markers'
import { matchAt } from '../../text/match-at'
import { groupEnd } from '../base/braces'
import { bibtexConfig } from '../base/citation-js'
import { own } from '../base/tables'
import { bibstring, withCapital } from './bibstrings'
import { DECLARATIONS, FORMATS, MATH_ACCENTS } from './commands'
import { gemLinkText, withGemItalics } from './gem-links'
import { characterOf, rareCommands, symbol } from './symbols'
import { address, bareDoi, ESCAPE_IN_ADDRESS } from './verbatim'

const SPECIAL = /[\\{}$~<>`]|--|''|:\/\//
const PROSE = /(?:(?!https?:\/\/)[^\\{}$])+/y
const MATH = /[^\\{}$^_]+/y
/** Brackets belong to an address only in a query: `?id[0]=1`. */
const BARE_ADDRESS = new RegExp(
  String.raw`https?://(?:${ESCAPE_IN_ADDRESS}|[^\s\\{}[\]<>"]|(?:\[\w{0,40}\]){1,4}(?==))*`,
  'y',
)
const COMMAND = /\\(?:([A-Za-z]+)(\*(?=\{))?( *)|(.?))/suy
const BIBSTRING = /^bib(?:cp|lc|uc)?[ls]?string$/
const LIGATURES: Record<string, string> = {
  '---': '—',
  '--': '–',
  '``': '“',
  "''": '”',
  '`': '‘',
  '~': '\u00a0',
  '!`': '¡',
  '?`': '¿',
}
const LENGTH = /-?[\d.]+ ?(?:em|ex|pt|mm|cm|mu) ?|\d+ ?/y
const OWN_CAPITALS = /\p{Lu}.|.\p{Lu}|[Α-Ω]/u
const OPTIONAL_ARGUMENT = /\[[^[\]]*\]/y
const CHARACTER_CODE = /(?:"[\dA-F]{1,5}|'[0-7]{1,6}|\d{1,6}|`\\?.) ?/y

/** TeX as the markup of `CslItem`. In a title, braces also protect their text from changes of case. */
export function texToMarkup(tex: string, isTitle = false): string {
  if (!SPECIAL.test(tex)) return tex
  return new Converter(withGemItalics(tex), isTitle).all().replace(/ {2,}/g, ' ').trim().normalize()
}

export function texToText(tex: string): string {
  return withoutMarkup(texToMarkup(tex))
}

export function withoutLinks(markup: string): string {
  return replaceLinks(markup, (target, label) => label || seal(target))
}

class Converter {
  private at = 0
  private depth = 0
  private inMath = false

  constructor(
    private readonly tex: string,
    private readonly isTitle: boolean,
  ) {}

  all(): string {
    let markup = ''
    for (; this.at < this.tex.length; this.at++) markup += this.rest()
    return markup
  }

  /** Converts up to the end of the group or the formula. */
  private rest(): string {
    let markup = ''
    while (this.at < this.tex.length && this.tex[this.at] !== '}' && !(this.inMath && this.tex[this.at] === '$')) {
      markup += this.next()
    }
    return markup
  }

  private next(): string {
    if (this.depth > 2 * MAX_BRACE_DEPTH) return shieldText(this.tex.charAt(this.at++))
    this.depth++
    const markup = this.item()
    this.depth--
    return markup
  }

  private item(): string {
    const character = this.tex[this.at]
    if (character === '\\') return this.command()
    if (character === '$') return this.dollar()
    if (character === '{') {
      const protects = this.depth === 1 && this.tex[this.at + 1] !== '\\'
      return protects ? this.keepCase(this.group()) : this.group()
    }
    if (this.inMath)
      return character === '^' || character === '_' ? this.script() : shieldText(this.take(MATH).replaceAll('~', ' '))
    const prose = this.take(PROSE)
    if (prose) return shieldText(prose.replace(/---?|``?|''|~|[!?]`(?!`)/g, (found) => LIGATURES[found] ?? found))
    return this.bareAddress()
  }

  private bareAddress(): string {
    const found = this.take(BARE_ADDRESS)
    const text = gemLinkText(this.tex, this.at)
    if (text) {
      this.at = text.end
      return link(address(found), withoutLinks(new Converter(text.label, false).all().trim()))
    }
    // Of two addresses with only a semicolon or a comma between them, the second is read next.
    let end = found.search(/[;,]https?:\/\/|$/)
    const punctuation = found.includes('(') ? ".,;:'" : ".,;:')"
    while (punctuation.includes(found.charAt(end - 1))) end--
    this.at -= found.length - end
    return link(address(found.slice(0, end)))
  }

  private keepCase(markup: string): string {
    return this.isTitle && markup.toLowerCase() !== markup.toUpperCase() ? wrap(NO_CASE, markup) : markup
  }

  private group(): string {
    const { inMath } = this
    this.at++
    let markup = this.rest()
    // A dollar inside a group of a formula, as in \text{a $b$}, does not end the group.
    while (this.tex[this.at] === '$') {
      this.at++
      markup += this.rest()
    }
    this.inMath = inMath
    this.at++
    return markup
  }

  private dollar(): string {
    const start = ++this.at
    const end = this.tex.indexOf('$', start)
    const isPrice = /\d/.test(this.tex.charAt(start)) && /^[ -]\$\d/.test(this.tex.slice(end - 1, end + 2))
    if (end < 0 || isPrice) return '$'
    this.inMath = true
    const markup = this.rest().replace(/ (?=[⟩⌋⌉])/g, '')
    this.inMath = false
    if (this.tex[this.at] === '$') this.at++
    return this.depth === 1 ? this.keepCase(markup) : markup
  }

  private script(): string {
    const tag = this.tex[this.at++] === '^' ? '<sup>' : '<sub>'
    const markup = this.argument()
    return markup === '∘' ? '°' : wrap(tag, markup)
  }

  private argument(): string {
    while (this.tex[this.at] === ' ') this.at++
    const character = this.tex[this.at]
    if (character === undefined || character === '}' || character === '$') return ''
    return character === '{' || character === '\\' ? this.next() : shieldText(this.take(/./suy))
  }

  private rawArgument(): string {
    const start = this.at
    const opener = this.tex.charAt(start)
    const end =
      opener === '{' ? groupEnd(this.tex, start) : /[|+!]/.test(opener) ? this.tex.indexOf(opener, start + 1) : -1
    if (end < 0) return this.take(/[^\s}]*/y)
    this.at = end + 1
    return this.tex.slice(start + 1, end)
  }

  private command(): string {
    COMMAND.lastIndex = this.at
    const [whole = '\\', word, , spaces = '', sign = ''] = COMMAND.exec(this.tex) ?? []
    this.at += whole.length
    const name = word ?? sign
    if (BIBSTRING.test(name)) return this.bibstring(name, this.at - whole.length)
    const accent = own(bibtexConfig().constants.diacritics, name) ?? own(MATH_ACCENTS, name)
    if (accent) return this.accent(name, accent)
    const format = FORMATS.get(name)
    if (format) return format(this.argument())
    const declaration = DECLARATIONS.get(name)
    if (declaration) return declaration(this.rest())
    const special = this.special(name)
    if (special !== undefined) return special
    const text = symbol(name)
    if (text !== undefined)
      return this.wordsOfCommand(shieldText(text), whole) + (this.keepsSpaceAfter(text) ? spaces : '')
    if (!word) return shieldText(sign)
    const rare = this.rareCommand(word, spaces)
    if (rare !== undefined) return rare
    // An unknown command gives way to its argument. Without one its name is its text, which also suits \LaTeX.
    if (this.tex[this.at] === '{' && this.tex[this.at + 1] !== '}' && !word.endsWith('TeX')) return ''
    if (word.endsWith('TeX')) return this.keepCase(word)
    return this.wordsOfCommand(word, whole) + (this.inMath && this.tex[this.at] === '\\' ? ' ' : spaces)
  }

  /** BibTeX changes the case of a letter such as `\AA`, and not of what `\apj` or `\Delta` prints among other words. */
  private wordsOfCommand(markup: string, command: string): string {
    return this.isTitle && !this.inMath && command !== this.tex && OWN_CAPITALS.test(markup)
      ? this.keepCase(markup)
      : markup
  }

  /** As in biblatex, the words have a capital where they open a title or a sentence. */
  private bibstring(command: string, start: number): string {
    const key = this.rawArgument()
    const words = shieldText(bibstring(key) ?? key)
    const opens = (start === 0 && this.isTitle) || /[.?!] $/.test(this.tex.slice(Math.max(start - 2, 0), start))
    return command.includes('cp') || (opens && !command.includes('lc')) ? withCapital(words) : words
  }

  /** A formula keeps its spaces around operators. Those in `$\mu m$`, `$\alpha $` and `$\rm c$` only end the command. */
  private keepsSpaceAfter(symbolText: string): boolean {
    if (!this.inMath) return symbolText.length > 3
    return symbolText !== '' && !(/^[\p{L}\p{Ps}]$/u.test(symbolText) && /[\w$}]/.test(this.tex.charAt(this.at)))
  }

  /** The large table also has names that a document may use for a command of its own, such as `\image{…}`. */
  private rareCommand(name: string, spaces: string): string | undefined {
    const { symbols, accents } = rareCommands()
    const [text, mark] = [own(symbols, name), own(accents, name)]
    if (mark) {
      const markup = this.argument()
      return /^.$/su.test(markup) && name !== 'underline' ? markup + mark : markup
    }
    const hasArgument = !this.inMath && this.tex[this.at] === '{' && this.tex[this.at + 1] !== '}'
    return text === undefined || hasArgument ? undefined : shieldText(text) + (this.keepsSpaceAfter(text) ? spaces : '')
  }

  private special(name: string): string | undefined {
    switch (name) {
      case 'url':
        return link(address(this.rawArgument()))
      case 'href':
        return link(address(this.rawArgument()), withoutLinks(this.argument()))
      case 'doi':
        return link(`https://doi.org/${bareDoi(address(this.rawArgument()))}`)
      case 'path':
      case 'nolinkurl':
      case 'verb': {
        const text = this.rawArgument()
        return name === 'verb' && /^https?:\/\/\S+$/.test(text) ? link(text) : FORMATS.get('texttt')?.(seal(text))
      }
      case 'footnote':
        this.take(OPTIONAL_ARGUMENT)
        return ` (${this.argument()})`
      case 'footnotemark':
        this.take(OPTIONAL_ARGUMENT)
        return this.tex[this.at - 1] === ' ' ? ' ' : ''
      case 'not': {
        // citation-js has no text for it, which would turn a relation into its opposite.
        const [sign = '', ...rest] = this.argument()
        return sign && `${sign}\u0338${rest.join('')}`
      }
      case 'char':
        return shieldText(characterOf(this.take(CHARACTER_CODE)))
      case 'symbol':
        return shieldText(characterOf(this.rawArgument()))
      case 'frac':
        return [this.argument(), this.argument()].map((part) => (/[ +-]/.test(part) ? `(${part})` : part)).join('/')
      case 'ensuremath': {
        const { inMath } = this
        this.inMath = true
        const markup = this.argument()
        this.inMath = inMath
        return markup
      }
      case '(':
      case ')':
        this.inMath = name === '('
        return ''
      case 'kern':
      case 'hskip':
      case 'penalty':
      case 'lower':
      case 'raise':
        this.take(LENGTH)
        return ''
      default:
        return undefined
    }
  }

  private accent(name: string, mark: string): string {
    const base = withoutMarkup(this.argument()).replace(/^ı/, 'i').replace(/^ȷ/, 'j')
    const [first] = base
    if (first === undefined) return name.length === 1 && !/[a-z]/i.test(name) ? name : ''
    return shieldText(first + mark + base.slice(first.length))
  }

  private take(pattern: RegExp): string {
    const found = matchAt(pattern, this.tex, this.at)?.[0] ?? ''
    this.at += found.length
    return found
  }
}
