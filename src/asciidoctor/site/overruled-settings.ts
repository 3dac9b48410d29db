// A citation takes its styling from the page of its list, whatever its own page sets.
import { warning } from '../../core/model/problem'
import { attributeName, rowOf, SETTING_NAMES, type SettingName } from '../../core/model/setting-table'
import { attributeFromCaller } from '../host'
import { valueInForce } from '../job/styling'
import type { Page } from '../read/page'

const STYLING_SETTINGS = SETTING_NAMES.filter((name) => rowOf(name).shapes === 'styling')

const givenTo = ({ scan }: Page, name: SettingName): unknown => attributeFromCaller(scan.document, attributeName(name))

/** `group` holds pages that are rendered together. A default that only the list's page changes gets no warning. */
export function warnOfOverruledSettings(group: readonly Page[]): void {
  const collectors = group.filter(({ collects }) => collects)
  const [lead] = collectors
  if (!lead) return
  for (const name of STYLING_SETTINGS) {
    const inForce = collectors.flatMap((page) => page.scan.lists.map((list) => valueInForce(page, name, list)))
    const reported = new Set<unknown>()
    for (const page of group) {
      const [place, given] = [page.placeOfSetting(name), givenTo(page, name)]
      // A value from antora.yml is on all the pages of a component, and is reported on the first.
      const isOwn = place ?? (given && given !== givenTo(lead, name) && !reported.has(given))
      if (!isOwn || page.collects || inForce.includes(valueInForce(page, name))) continue
      if (!place) reported.add(given)
      const message = `${attributeName(name)} does not apply to citations whose list is on "${lead.title}"; set it there, or give this page a list`
      page.report(warning('overruled-setting', message), place)
    }
  }
}
