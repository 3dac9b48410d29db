function table(pairs: string): Record<string, string> {
  const entries = pairs.trim().split(/\s+/)
  return Object.fromEntries(entries.map((entry) => [entry.slice(0, 1), entry.slice(1)]))
}

/** Some signs exist only in the T1 encoding, which the document may not have chosen. */
const inT1 = (command: string): string => `{\\fontencoding{T1}\\selectfont${command}}`

export const SYMBOLS: Record<string, string> = {
  ...table(String.raw`
    #\# $\$ %\% &\& _\_ {\{ }\} ~\textasciitilde{} ^\textasciicircum{} \\textbackslash{} <\textless{} >\textgreater{}
    |\textbar{} [{[} ]{]} "'' –-- —--- ‐- ‑- ’' ”'' ‚, „,{}, …\ldots{} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{}
    ł\l{} Ł\L{} ı\i{} §\S{} ¶\P{} †\dag{} ‡\ddag{} ©\textcopyright{} ®\textregistered{} ™\texttrademark{} £\pounds{}
    €\texteuro{} °\textdegree{} •\textbullet{} ·\textperiodcentered{} ¡\textexclamdown{} ¿\textquestiondown{}
    ²\textsuperscript{2} ³\textsuperscript{3} ¹\textsuperscript{1} ⁄/`),
  ...Object.fromEntries(
    Object.entries(table(String.raw`ð\dh Ð\DH þ\th Þ\TH đ\dj Đ\DJ ŋ\ng «\guillemotleft »\guillemotright`)).map(
      ([character, command]) => [character, inT1(command)],
    ),
  ),
  '`': '\\textasciigrave{}',
  '‘': '{}`',
  '“': '``',
  '\u00a0': '~',
  '\u202f': '\\,',
  '\u2009': '\\,',
  '\u00ad': '\\-',
  '\u200b': '{}',
  '\u2060': '',
}

export const MATHS: Record<string, string> = table(String.raw`
  α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi
  οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda
  Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega −- ±\pm ×\times ÷\div ≤\leq ≥\geq ≠\neq ≈\approx ∼\sim ≃\simeq ≡\equiv
  ∞\infty →\rightarrow ←\leftarrow ↔\leftrightarrow ⇒\Rightarrow ∈\in ⊂\subset ⊆\subseteq ∪\cup ∩\cap ∑\sum ∏\prod ∫\int
  √\surd ∂\partial ∇\nabla ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ⊕\oplus ⊗\otimes ⊙\odot ∘\circ ⋅\cdot ∗\ast ′' ℓ\ell
  ⟨\langle ⟩\rangle ∝\propto ≪\ll ≫\gg`)

const accent = (command: string) => (letter: string) => `\\${command}{${letter}}`

export const ACCENTS: Record<string, (letter: string) => string> = {
  '\u0300': accent('`'),
  '\u0301': accent("'"),
  '\u0302': accent('^'),
  '\u0303': accent('~'),
  '\u0304': accent('='),
  '\u0306': accent('u'),
  '\u0307': accent('.'),
  '\u0308': accent('"'),
  '\u030a': accent('r'),
  '\u030b': accent('H'),
  '\u030c': accent('v'),
  '\u0323': accent('d'),
  '\u0326': accent('textcommabelow'),
  '\u0327': accent('c'),
  '\u0328': (letter) => inT1(`\\k{${letter}}`),
  '\u0331': accent('b'),
}
