// For a program that supplies included files itself, as an editor does with unsaved text.
import { asText, isCompiled, memberOf, type Untyped, untyped } from './internals'
import { addProcessor } from './registry'
import type { HostRegistry } from './types'

export interface IncludeDirective {
  /** With its attribute references filled in. */
  target: string
  attribute(name: string): string | undefined
  /** Where the directive stands. */
  file?: string
  line: number
  /** How many includes are open around it. */
  depth: number
}

export interface IncludedText {
  path: string
  text: string
}

/** Has `supply` answer every `include::`, so that Asciidoctor opens no file and no address. No answer drops the line. */
export function supplyIncludes(
  registry: HostRegistry,
  supply: (directive: IncludeDirective) => IncludedText | undefined,
): void {
  untyped(registry).includeProcessor(function (this: Untyped) {
    this.handles(() => true)
    this.process((_: unknown, reader: Untyped, target: string, attributes: Record<string, unknown>) => {
      const included = supply({
        target,
        attribute: (name) => asText(attributes[name]),
        file: asText(memberOf(reader, 'file')),
        // The reader has moved past the directive.
        line: memberOf(reader, 'lineno') - 1,
        depth: isCompiled(reader) ? reader.$include_depth() : reader.getIncludeDepth(),
      })
      if (included) reader.pushInclude(included.text, included.path, included.path, 1, attributes)
    })
  })
}

/** Has the parser read these texts, in order, before the document's first line. */
export function prependTexts(registry: HostRegistry, texts: readonly (IncludedText & { firstLine: number })[]): void {
  addProcessor(registry, {
    kind: 'preprocessor',
    process(_, reader) {
      for (const { text, path, firstLine } of texts.toReversed())
        untyped(reader).pushInclude(text, path, path, firstLine, {})
      return reader
    },
  })
}
