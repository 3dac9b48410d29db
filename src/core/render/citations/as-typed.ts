import type { CitationRequest, RenderedCitation } from '../../model/citation'
import type { Rich } from '../../model/rich-text'
import type { Resolved } from './keys'

/** What a macro shows when none of its keys is known. */
export function asTyped({ name, pretext }: CitationRequest, { unknownKeys }: Resolved): RenderedCitation {
  const lead: Rich = pretext ? [{ kind: 'pretext', children: [] }, ' '] : []
  return { text: name === 'nocite' ? [] : [...lead, `[${unknownKeys.join(', ')}]`] }
}
