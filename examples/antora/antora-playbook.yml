site:
  title: Coding Theory
  start_page: coding::index.adoc
antora:
  extensions:
    - require: asciidoctor-bibtex/antora
      backlinks: true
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
