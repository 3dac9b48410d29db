// The package reads its styles from its own folder, so it cannot be copied into another program's bundle.

export const MUST_STAY_EXTERNAL: string =
  'asciidoctor-bibtex reads its styles from its own folder, so it cannot be bundled for Node.js: mark it external ' +
  '(in esbuild, --external:asciidoctor-bibtex; in Vite, ssr.external)'

// In a bundle that is an ES module, the very next import would fail with a message that names no cause.
if (typeof __dirname === 'undefined') throw new Error(MUST_STAY_EXTERNAL)
