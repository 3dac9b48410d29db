import { type Fold, isSource } from '../../core/model/list'
import { htmlFold, openFold } from '../../core/output/folds'
import { type Dialect, write } from '../../core/output/write'
import { attributeOf, type HostNode, type HostProcessor, withoutSubs } from '../host'

/** The blocks that `details` attaches to the item of an entry. */
export function foldBlocks(
  processor: HostProcessor,
  item: HostNode,
  folds: readonly Fold[],
  dialect: Dialect,
): HostNode[] {
  const block = (context: string, markup: string): HostNode =>
    withoutSubs(processor.createBlock(item, context, markup, {}))
  return folds.map((fold) => {
    if (attributeOf(item.getDocument(), 'basebackend') === 'html') return block('pass', htmlFold(fold, dialect))
    return isSource(fold)
      ? block('literal', write(fold.text, dialect))
      : block('paragraph', openFold(fold, dialect).join(''))
  })
}
