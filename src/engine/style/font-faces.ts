import { LRUCache } from 'lru-cache'
import { isDataUrl } from '../../pictures/data-url.ts'
import type { DeclaredFont } from '../fonts/declared-font.ts'
import type { LinkedFiles } from '../linked/linked-files.ts'
import { RuleFont } from '../linked/rule-font.ts'
import type { FontFaces } from '../linked/scan-sheet.ts'
import type { MarkupElement, Style } from '../tree/markup.ts'
import type { Warnings } from '../warnings.ts'

const SMALL_E = 0x65

/** The local files of Latin fonts that earlier cards have needed. Reading one ahead saves a card its second layout. */
const neededBefore = new LRUCache<string, true>({ max: 24 })

/**
 * The fonts of the `@font-face` rules that apply to a page which has been through the cascade. Only the layout knows
 * which of them the text needs, so it is the layout that asks for their files.
 */
export async function fontsOf(
  groups: readonly FontFaces[],
  page: MarkupElement,
  files: LinkedFiles,
  warnings: Warnings,
): Promise<DeclaredFont[]> {
  const rootStyle: Style = page.props.style ?? {}
  const rules = groups.flatMap(({ marker, rules }) => (marker in rootStyle ? rules : []))
  const loads: Promise<void>[] = []
  const fonts = rules.map((rule) => {
    const [font, src] = [new RuleFont(rule, files, warnings), rule.sources[0]!]
    if (/^https?:/i.test(src) || isDataUrl(src)) return font
    if (neededBefore.has(src)) loads.push(font.load())
    font.onNeeded = () => void (rule.mayHave([SMALL_E]) && neededBefore.set(src, true))
    return font
  })
  await Promise.all(loads)
  return fonts
}
