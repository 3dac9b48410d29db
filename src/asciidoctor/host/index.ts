// Only this folder knows the undocumented members of Asciidoctor.js, and how its versions differ.
export * from './attributes'
export * from './logger'
export * from './nodes'
export * from './raw-text'
export * from './reader'
export * from './registry'
export type * from './types'
export * from './unsupported'
