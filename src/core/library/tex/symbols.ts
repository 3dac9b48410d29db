import { bibtexConfig } from '../base/citation-js'
import { clean } from '../base/source-text'
import { own, type Table } from '../base/tables'

/** What the tables of citation-js and unicode2latex lack, or give in a form that reads worse in running text. */
const SIGNS = `ldots … dots … cdots ⋯ textellipsis … slash / hyphen - textendash – textemdash — endash – emdash — S § P ¶
  dag † ddag ‡ copyright © pounds £ euro € texteuro € texttrademark ™ i ı j ȷ l ł L Ł o ø O Ø aa å AA Å ss ß dj đ DJ Đ
  textquoteleft ‘ textquoteright ’ textquotedblleft “ textquotedblright ” glqq „ grqq “ lq ‘ rq ’ lbrack [ rbrack ]
  lbrace { rbrace } backslash \\ adddot . addcomma , addcolon : isdot .
  addsemicolon ; addperiod . pno p. ppno pp. addslash / bibdatedash – bibrangedash – textminus − textbullet • ell ℓ
  times × cdot · pm ± mp ∓ div ÷ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ ll ≪ gg ≫ lt < gt >
  lesssim ≲ gtrsim ≳ la ≲ ga ≳ cong ≅ infty ∞ partial ∂ nabla ∇ sum ∑ prod ∏ int ∫ sqrt √ in ∈ notin ∉ subset ⊂ subseteq ⊆
  supset ⊃ cup ∪ cap ∩ emptyset ∅ forall ∀ exists ∃ neg ¬ wedge ∧ land ∧ vee ∨ lor ∨ oplus ⊕ otimes ⊗ odot ⊙ sun ☉ earth ⊕
  circ ∘ degree ° degr ° arcsec ″ arcmin ′ prime ′ ast * star ⋆ bullet • to → rightarrow → leftarrow ← leftrightarrow ↔
  Rightarrow ⇒ Leftrightarrow ⇔ longrightarrow ⟶ mapsto ↦ uparrow ↑ downarrow ↓ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈
  rceil ⌉ mid | vert | parallel ∥ perp ⊥ hbar ℏ aleph ℵ dagger † sharp ♯ flat ♭ setminus ∖ colon : micron µm
  LaTeXe LaTeX2ε MF METAFONT MP MetaPost AmS AMS`

const JOURNALS = `aj Astronomical Journal|apj Astrophysical Journal|apjl Astrophysical Journal Letters|
apjs Astrophysical Journal Supplement Series|aap Astronomy and Astrophysics|aapr Astronomy and Astrophysics Review|
aaps Astronomy and Astrophysics Supplement Series|araa Annual Review of Astronomy and Astrophysics|ao Applied Optics|
apss Astrophysics and Space Science|actaa Acta Astronomica|azh Astronomicheskii Zhurnal|icarus Icarus|nat Nature|
baas Bulletin of the American Astronomical Society|gca Geochimica et Cosmochimica Acta|grl Geophysical Research Letters|
jcap Journal of Cosmology and Astroparticle Physics|jcp Journal of Chemical Physics|jgr Journal of Geophysical Research|
jqsrt Journal of Quantitative Spectroscopy and Radiative Transfer|iaucirc IAU Circulars|psj Planetary Science Journal|
jrasc Journal of the Royal Astronomical Society of Canada|memsai Memorie della Società Astronomica Italiana|
mnras Monthly Notices of the Royal Astronomical Society|memras Memoirs of the Royal Astronomical Society|
na New Astronomy|nar New Astronomy Reviews|nphysa Nuclear Physics A|physrep Physics Reports|physscr Physica Scripta|
pasa Publications of the Astronomical Society of Australia|pasj Publications of the Astronomical Society of Japan|
pasp Publications of the Astronomical Society of the Pacific|planss Planetary and Space Science|solphys Solar Physics|
pra Physical Review A|prb Physical Review B|prc Physical Review C|prd Physical Review D|pre Physical Review E|
prl Physical Review Letters|procspie Proceedings of the SPIE|qjras Quarterly Journal of the Royal Astronomical Society|
rmxaa Revista Mexicana de Astronomía y Astrofísica|skytel Sky and Telescope|sovast Soviet Astronomy|
ssr Space Science Reviews|zap Zeitschrift für Astrophysik`

/** biblatex's and biblatex-chicago's. */
const PHRASES: Table = {
  adddotspace: '. ',
  partedit: 'edited by ',
  parttrans: 'translated by ',
  partcomp: 'compiled by ',
  parteditandtrans: 'edited and translated by ',
}

const SPACES = 'space quad qquad enspace thinspace addspace addnbspace addabbrvspace newline newblock par item \\ , ; :'

const SILENT = `relax protect unskip ignorespaces xspace allowbreak linebreak nobreak break sloppy noindent left right big Big
  displaystyle textstyle limits tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge rm sf normalfont
  upshape mdseries rmfamily sffamily cal boldmath cyrchar nopunct autocap - / ! @ ( ) [ ]`

let symbols: Map<string, string> | undefined

/** The text of a command without arguments. */
export function symbol(name: string): string | undefined {
  if (!symbols) {
    const { commands, mathCommands } = bibtexConfig().constants
    symbols = new Map(Object.entries({ ...commands, ...mathCommands }))
    for (const [, command = '', text = ''] of SIGNS.matchAll(/(\S+) (\S+)/g)) symbols.set(command, text)
    for (const [, command = '', text = ''] of JOURNALS.matchAll(/(\w+) ([^|]+)/g)) symbols.set(command, text)
    for (const [command, text] of Object.entries(PHRASES)) symbols.set(command, text)
    for (const command of SPACES.split(' ')) symbols.set(command, ' ')
    for (const command of SILENT.split(/\s+/)) symbols.set(command, '')
  }
  // textgreek and upgreek have \textalpha and \upalpha.
  return symbols.get(name) ?? symbols.get(name.replace(/^(text|up)(?=..)/, ''))
}

interface RareCommands {
  symbols: Table
  /** Combining marks. */
  accents: Table
  doubleStruck: Table
}

/** The thousands of commands that unicode2latex knows. scripts/build-tables.js writes the file. */
export function rareCommands(): RareCommands {
  return require('../generated/tex-symbols.js')
}

export function doubleStruck(text: string): string {
  return own(rareCommands().doubleStruck, text) ?? text
}

/** TeX gives a character's code in decimal, in hexadecimal after `"`, in octal after `'`, or as itself after a backtick. */
export function characterOf(code: string): string {
  if (code.startsWith('`')) return code.trim().replace(/^`\\?/, '')
  const point = Number(code.replace('"', '0x').replace("'", '0o'))
  return Number.isInteger(point) && point > 0 && point <= 0x10ffff ? clean(String.fromCodePoint(point)) : ''
}
