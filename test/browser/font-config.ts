import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { families } from '../../fonts/catalogue.ts'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { root } from '../support/bundle.ts'

/** Writes a fontconfig file under which Chromium sees our fonts and no others, in our order of fallback. */
export function writeFontConfig(folder) {
  const file = join(folder, 'fonts.conf')
  const order = families.map(({ name }) => `<string>${name.replaceAll('-', ' ')}</string>`).join('')
  writeFileSync(
    file,
    `<fontconfig><dir>${join(root, 'public', TYPE_FOLDER)}</dir><cachedir>${join(folder, '.fonts')}</cachedir>
    <match><edit name="family" mode="assign_replace" binding="strong">${order}</edit></match></fontconfig>`,
  )
  return file
}
