// A profile in `ext.assembler` can give a PDF its own navigation. Assembler has Antora build that just before it loads
// the component version's pages, and keeps the result to itself.
import { type AntoraFile, type AsciiDocConfig, type Coordinates, keyOf, type NavigationItem } from './types'

export const hasAssemblerAttribute = ({ attributes = {} }: AsciiDocConfig): boolean => 'loader-assembler' in attributes

export class ProfileNavigations {
  /** The component versions whose navigation is being built for Assembler. */
  private readonly building: Coordinates[] = []
  private readonly built = new Map<string, NavigationItem[] | undefined>()

  noteLoad({ src }: AntoraFile, config: AsciiDocConfig): void {
    if (hasAssemblerAttribute(config)) this.building.push(src)
  }

  noteBuilt(navigationOf: (version: Coordinates) => NavigationItem[] | undefined): void {
    for (const version of this.building.splice(0)) this.built.set(keyOf(version), navigationOf(version))
  }

  /** It holds for one run, since the next exporter may have no profile. */
  take(version: Coordinates): NavigationItem[] | undefined {
    const navigation = this.built.get(keyOf(version))
    this.built.delete(keyOf(version))
    return navigation
  }
}
