import type { BundledFonts } from './bundled-fonts.ts'
import { coversAll } from './coverage.ts'
import { type FontChoice, familyKey, unquoted } from './descriptors.ts'
import type { Finder, GivenFonts } from './given-fonts.ts'
import { mayBeWebFont, needsSupplying, standInsFor } from './stand-ins.ts'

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
  // The names after a system font are other systems' fonts, so no font service is asked for them.
  let mayFetch = true
  for (const [name, family] of new Map(choice.families?.map((each) => [familyKey(each), unquoted(each)]))) {
    mayFetch &&= standInsFor(name).length === 0
    const isWanted = mayFetch && mayBeWebFont(name)
    const own = given.named(name, choice) ?? (isWanted ? given.fetched(family, choice) : undefined)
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
  // A font service's family gives a warning of its own.
  if (!choice.browser || given.hasUnnamed || given.fetches) return []
  const lacking: string[] = []
  for (const family of choice.families ?? []) {
    const name = familyKey(family)
    if (given.named(name, choice) || standInsFor(name).length > 0) break
    if (name && needsSupplying(name)) lacking.push(unquoted(family))
  }
  return lacking
}
