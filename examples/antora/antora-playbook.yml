site:
  title: Coding Theory
  start_page: coding::index.adoc
antora:
  extensions:
    # Where the package is installed, this is asciidoctor-bibtex/antora.
    - require: ./../../dist/antora.js
      backlinks: true
      previews: true
content:
  sources:
    - url: ./../..
      branches: HEAD
      start_path: examples/antora/docs
ui:
  bundle:
    url: ./ui
output:
  dir: ./../../build/site
