import { Downloads } from '../../../pictures/download.ts'
import { PictureFailure } from '../../../pictures/failure.ts'
import type { DeclaredFont } from '../../fonts/declared-font.ts'
import { familyKey } from '../../fonts/descriptors.ts'
import type { Warnings } from '../../warnings.ts'
import { LinkedFiles } from '../linked-files.ts'
import { hostsOf, type WebFonts } from './service.ts'
import { WebFamily } from './web-family.ts'

/** As long as Google keeps its own sheets. A service that says less would be asked again by every build. */
const LEAST_FRESH_MS = 24 * 3600 * 1000

/** The web fonts of one card. For each of its layouts, it gives a function from a family's name to that family. */
export function webFamilies(webFonts: WebFonts): (warnings: Warnings) => (name: string) => DeclaredFont {
  const downloads = new Downloads(hostsOf(webFonts.service), 'webFonts')
  const source = {
    // A service may name no file of the project's.
    read: () => Promise.reject(new PictureFailure('is not an https URL')),
    downloadsFor: () => downloads,
  }
  const files = new LinkedFiles(source, { sheet: webFonts.store, font: webFonts.store }, LEAST_FRESH_MS)
  return (warnings) => {
    const families = new Map<string, WebFamily>()
    return (name) => {
      const key = familyKey(name)
      if (!families.has(key)) families.set(key, new WebFamily(name, { webFonts, files, warnings, families }))
      return families.get(key)!
    }
  }
}
