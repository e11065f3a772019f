import { cpSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../support/bundle.ts'
import { photo } from '../../support/photo.ts'
import { seeded } from '../../support/seeded.ts'

const WORDS =
  'kettle lid steam water boils faster under a cold copper spout while the morning tea steeps'.split(' ')
const PHOTO_SIDE = 600

/** Writes the starter's `speaker` template and a sheet of made-up talks, no two alike. Gives its rows. */
export async function writeSheet(folder, count, withPhotos) {
  cpSync(join(root, 'starter/templates/speaker.html'), join(folder, 'templates/speaker.html'))
  const random = seeded(27)
  const words = (length) => Array.from({ length }, () => WORDS[Math.floor(random() * WORDS.length)]).join(' ')
  const rows = Array.from({ length: count }, (_, at) => ({
    title: `How ${words(2 + (at % 9))}, part ${at}`,
    name: `Speaker ${words(1)} ${at}`,
    company: `The ${words(2)} company`,
    eyebrow: ['Keynote', 'Talk', 'Workshop'][at % 3],
    tags: `Room ${1 + (at % 7)},${9 + (at % 8)}:30`,
    photo: withPhotos ? `photos/${at}.jpg` : '',
  }))
  if (withPhotos) {
    mkdirSync(join(folder, 'photos'))
    const whole = await photo(2 * PHOTO_SIDE, 2 * PHOTO_SIDE)
    // Each row has another part of the landscape, so that no cache holds its pixels.
    for (const [at, row] of rows.entries()) {
      const part = {
        left: at % PHOTO_SIDE,
        top: Math.floor(at / PHOTO_SIDE),
        width: PHOTO_SIDE,
        height: PHOTO_SIDE,
      }
      await whole.clone().extract(part).jpeg({ quality: 85 }).toFile(join(folder, row.photo))
    }
  }
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `"${cells.join('","')}"\n`)
  writeFileSync(join(folder, 'speakers.csv'), lines.join(''))
  return rows
}
