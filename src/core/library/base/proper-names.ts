import { properNames } from './world-names'

/** What is frequent in titles, beyond the countries and languages that CLDR names. */
const MORE_NAMES = `January February April June July September October November December
Monday Tuesday Wednesday Thursday Friday Saturday Sunday
Africa African America American Americans Americas Antarctic Arctic Asia Asian Atlantic Australian Austrian Belgian
Brazilian Britain British Canadian Caribbean Egyptian England Europe European Europeans Indian Iranian Israeli Korea
Mediterranean Mexican Nordic Pacific Roman Scandinavia Scandinavian Scotland Scottish Soviet Swiss Turkey Wales
Buddhism Buddhist Catholic Christian Christianity Hindu Islam Islamic Jewish Muslim Protestant
Alzheimer Bayes Bayesian Boolean Brownian Cartesian Euclidean Euler Fourier Gauss Gaussian Hamiltonian Hilbert Kalman
Lagrangian Laplace Laplacian Markov Newtonian Parkinson Poisson Riemannian Turing`
const PHRASES = `North America|North American|South America|South American|Latin America|Latin American|Great Britain
Middle East|Soviet Union|New York|Monte Carlo|World War|Cold War`

let byFirstWord: Map<string, string[][]> | undefined

/** How many of these words, from the first on, are a name that keeps its capitals in any title. */
export function properNameLength(words: readonly string[]): number {
  if (!byFirstWord) {
    byFirstWord = new Map()
    for (const name of [...properNames(), ...MORE_NAMES.split(/\s/), ...PHRASES.split(/[|\n]/)]) {
      const parts = name.split(/[ -]/)
      const [first = ''] = parts
      byFirstWord.set(first, [...(byFirstWord.get(first) ?? []), parts])
    }
  }
  const bare = words.map((word) => word.replace(/['’]s$/, ''))
  const fitting = byFirstWord.get(bare[0] ?? '')?.filter((parts) => parts.every((part, at) => part === bare[at]))
  return Math.max(0, ...(fitting ?? []).map((parts) => parts.length))
}
