name: coding
title: Coding Theory
version: ~
nav:
  - modules/ROOT/nav.adoc
