type Words = readonly [toList: string, toNote: string, copy: string, copied: string]

const ENGLISH: Words = ['Go to the list', 'Go to the note', 'Copy', 'Copied']
const OTHERS: Record<string, Words> = {
  de: ['Zum Verzeichnis', 'Zur Anmerkung', 'Kopieren', 'Kopiert'],
  es: ['Ir a la lista', 'Ir a la nota', 'Copiar', 'Copiado'],
  fr: ['Aller à la liste', 'Aller à la note', 'Copier', 'Copié'],
  it: ['Vai all’elenco', 'Vai alla nota', 'Copia', 'Copiato'],
  nl: ['Naar de lijst', 'Naar de noot', 'Kopiëren', 'Gekopieerd'],
  pt: ['Ir para a lista', 'Ir para a nota', 'Copiar', 'Copiado'],
}

const pageLanguage = document.documentElement.lang.toLowerCase().split('-')[0] as string

/** The language of the words below: the page's, if we have it. */
export const language = pageLanguage in OTHERS ? pageLanguage : 'en'
export const [TO_LIST, TO_NOTE, COPY, COPIED] = OTHERS[language] ?? ENGLISH
