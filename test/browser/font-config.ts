// Makes Chromium see our fonts and no others, under the names that we give them.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { families } from '../../fonts/catalogue.ts'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { STAND_INS, standInsFor } from '../../src/engine/fonts/stand-ins.ts'
import { root } from '../support/bundle.ts'

const spaced = (name) => name.replaceAll('-', ' ')
const strings = (names) => names.map((name) => `<string>${name}</string>`).join('')
const isNamed = (family) => `<test name="family" qual="first">${strings([family])}</test>`
const becomes = (names) =>
  `<edit name="family" mode="assign_replace" binding="strong">${strings(names)}</edit>`
const when = (name, compare, constant) =>
  `<test name="${name}" compare="${compare}"><const>${constant}</const></test>`

/** Writes a fontconfig file, and gives its path. A family that it does not know gives way to the next in its list. */
export function writeFontConfig(folder) {
  const file = join(folder, 'fonts.conf')
  const fallback = families.map(({ name }) => spaced(name))
  const rules = [
    ...[...STAND_INS.keys()].map((name) => isNamed(name) + becomes(standInsFor(name).map(spaced))),
    // Inter is static when it is upright and regular or bold, and variable otherwise.
    isNamed('inter') + when('slant', 'not_eq', 'roman') + becomes(['Inter Variable']),
    isNamed('inter') +
      when('weight', 'not_eq', 'regular') +
      when('weight', 'not_eq', 'bold') +
      becomes(['Inter Variable']),
    `<edit name="family" mode="append_last" binding="strong">${strings(fallback)}</edit>`,
  ]
  // A static font's other weights each have a family of their own.
  const joinWeights = `<test name="family" compare="contains">${strings(['JetBrains Mono'])}</test>${becomes(['JetBrains Mono'])}`
  // Unhinted glyphs get fractional advances. `geometricPrecision` gives them too, but on Linux it may lift the baseline.
  const unhinted =
    '<edit name="hinting"><bool>false</bool></edit><edit name="hintstyle"><const>hintnone</const></edit>'
  writeFileSync(
    file,
    `<fontconfig><dir>${join(root, 'public', TYPE_FOLDER)}</dir><cachedir>${join(folder, '.fonts')}</cachedir>
    <selectfont><rejectfont><glob>*/inter-features-*</glob></rejectfont></selectfont>
    <match target="font">${unhinted}</match>
    <match target="scan">${joinWeights}</match>
    ${rules.map((rule) => `<match>${rule}</match>`).join('\n')}</fontconfig>`,
  )
  return file
}

/** Chromium turns a generic family, and the lack of any, into a name by its own settings, before it asks fontconfig. */
export async function useOurGenericFamilies(page) {
  const session = await page.context().newCDPSession(page)
  const fontFamilies = {
    ...{ standard: 'Inter', sansSerif: 'Inter', cursive: 'Inter', fantasy: 'Inter' },
    ...{ serif: 'Tinos', fixed: 'JetBrains Mono' },
  }
  await session.send('Page.setFontFamilies', { fontFamilies })
}
