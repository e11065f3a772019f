import type { BundledFonts } from './bundled-fonts.ts'
import { coversAll } from './coverage.ts'
import { type FontChoice, familyKey, unquoted } from './descriptors.ts'
import type { Finder, GivenFonts } from './given-fonts.ts'
import { needsSupplying, standInsFor } from './stand-ins.ts'

/** The families in which a choice's letters are looked for, in order. The bundled fallback follows, with Inter first. */
export function familyOrder(
  choice: FontChoice,
  given: GivenFonts,
  bundled: BundledFonts | undefined,
): Finder[] {
  const named: Finder[] = []
  const afterGiven: Finder[] = []
  // A system stack stands for the card's usual face, so the Arial at its end must not come before that.
  let takesStandIns = Boolean(choice.browser)
  for (const name of new Set(choice.families?.map(familyKey))) {
    const own = given.named(name, choice)
    if (own) named.push(own)
    if (own || !bundled) continue
    const { primary } = bundled
    if (name === 'inter' && !given.isPlain)
      named.push((needs) => (coversAll(primary.covers, needs) ? bundled.face(primary, choice) : undefined))
    for (const typeface of standInsFor(name)) {
      takesStandIns &&= typeface !== 'inter'
      const order = given.hasUnnamed ? afterGiven : named
      if (takesStandIns) order.push((needs) => bundled.inTypeface(typeface, needs, choice))
    }
  }
  return [...named, ...given.others(choice), ...afterGiven]
}

/** The families that a choice would rather have than the first one that is at hand, as it spells them. */
export function lackingFamilies(choice: FontChoice, given: GivenFonts): string[] {
  if (!choice.browser || given.hasUnnamed) return []
  const lacking: string[] = []
  for (const family of choice.families ?? []) {
    const name = familyKey(family)
    if (given.named(name, choice) || standInsFor(name).length > 0) break
    if (name && needsSupplying(name)) lacking.push(unquoted(family))
  }
  return lacking
}
