// The Asciidoctor extension that finds a file's macros while Antora loads it.
import { onceEach } from '../asciidoctor/document'
import type { HostDocument, HostRegistry } from '../asciidoctor/host'
import { rememberLogger, silenceLogger } from '../asciidoctor/host/antora'
import { type Handler, install } from '../asciidoctor/processors'
import { withAttributeCitations } from '../asciidoctor/read/attribute-citations'
import type { PageContext } from '../asciidoctor/read/page'
import { IS_PLAIN_REGISTER } from '../asciidoctor/register'
import { memo } from '../core/model/memo'
import type { Options } from '../core/model/options'
import { mayHoldMacro } from '../core/syntax/macros'
import { Draft } from './draft'
import { PageResources } from './resources'
import type { SiteResources } from './site-resources'
import type { AntoraFile, AsciiDocConfig, AsciiDocExtension, LoadAsciiDoc, LoadContext, Logger } from './types'

const HAND_WRITTEN_ENTRY = '[[['
const BLOCK_MACRO = /::[^\n[]{0,1000}\[/

/** For a second load of a text, whose messages the first has already logged. */
export const SILENCE: AsciiDocExtension = { register: silenceLogger }

/** Puts `extension` last, and drops our entry under `asciidoc.extensions`, which would render the macros again. */
export function including(
  extension: AsciiDocExtension,
  extensions: readonly AsciiDocExtension[] = [],
): AsciiDocExtension[] {
  return [...extensions.filter((other) => other !== extension && !(IS_PLAIN_REGISTER in other.register)), extension]
}

export class Loader {
  /** Logs each problem once, at its source or else at `file`. */
  readonly logFor: (file: Pick<AntoraFile, 'src'>) => PageContext['log']
  /** The messages so far. */
  readonly logged = new Set<string>()
  private readonly macrosInAttributes = new WeakMap<object, boolean>()

  /** `load` is the generator's `loadAsciiDoc` as it was before we wrapped it. */
  constructor(
    readonly resources: SiteResources,
    private readonly options: Options,
    logger: Logger,
    readonly load: LoadAsciiDoc,
  ) {
    const once = onceEach(
      ({ severity, message }, place) => {
        this.logged.add(message)
        logger[severity === 'warning' ? 'warn' : severity]({ file: place?.file.src, line: place?.line }, '%s', message)
      },
      (place) => {
        const { component, version, origin, path, relative } = place?.file.src ?? {}
        return [component, version, origin?.refname, path ?? relative]
      },
    )
    // Holding the whole file would keep its contents in memory.
    this.logFor =
      ({ src }) =>
      (problem, place) =>
        once(problem, { ...place, file: place?.file?.src ? place.file : { src } })
  }

  hasMacroInAttributes({ attributes = {} }: AsciiDocConfig): boolean {
    return memo(this.macrosInAttributes, attributes, () =>
      Object.values(attributes).some((value) => mayHoldMacro(`${value}`)),
    )
  }

  /** Adds our processors unless the file cannot hold a macro, and says whether it did. */
  install(
    registry: HostRegistry,
    { file, config }: LoadContext,
    take: (draft: Draft) => void,
    log = this.logFor(file),
  ): boolean {
    const source = file.contents.toString()
    // An include, another block macro or another extension can add macros that the source does not show.
    const mayHoldList = (config.extensions?.length ?? 0) > 1 || BLOCK_MACRO.test(source)
    const isOfInterest = mayHoldMacro(source) || source.includes(HAND_WRITTEN_ENTRY)
    if (!mayHoldList && !isOfInterest && !this.hasMacroInAttributes(config)) return false
    const withLogger = rememberLogger()
    const handler: Handler = (found, processor): undefined => {
      const files = new PageResources(this.resources, file, found.document)
      const context = { processor, files, options: this.options, log, isInSite: true }
      take(new Draft(withAttributeCitations(found), context, file, withLogger))
    }
    handler.wantsHandWritten = true
    install(registry, handler, mayHoldList ? ['docinfoProcessor'] : ['docinfoProcessor', 'blockMacro'])
    return true
  }

  /** Loads a file for us alone: no other Asciidoctor extension runs, and Asciidoctor logs nothing. */
  inspect(
    file: AntoraFile,
    config: AsciiDocConfig,
    log = this.logFor(file),
  ): { document: HostDocument; draft?: Draft } {
    let draft: Draft | undefined
    const register: AsciiDocExtension['register'] = (registry, context) =>
      this.install(registry, context, (found) => (draft = found), log)
    const inspection = { ...config, extensions: [SILENCE, { register }] }
    const document = rememberLogger()(() => this.load(file, this.resources.catalog, inspection))
    return { document, draft }
  }
}
