// Draws docs/images/tiers.gif: a burning fire of each tier, over its name.

import { join } from 'node:path'
import sharp from 'sharp'
import { type Address, keccak256, toHex } from 'viem'
import { packageRoot } from '../src/cli/package-root.ts'
import { burnOf } from '../src/fire/motion/burn.ts'
import { canvasOf } from '../src/fire/motion/canvas.ts'
import { paintFrame } from '../src/fire/motion/frame.ts'
import { BEATS } from '../src/fire/motion/licks.ts'
import { paletteOf } from '../src/fire/motion/palette.ts'
import { tiers } from '../src/fire/tiers.ts'
import { render } from '../src/og.ts'

const [SIDE, TOP, CAPTION] = [128, 8, 36]
const [WIDTH, HEIGHT] = [SIDE * tiers.length, TOP + SIDE + CAPTION]
/** Each tier's pace is rounded, so that a whole number of its loops fits in the row's. */
const [FRAMES, DELAY_MS] = [96, 50]
/** Fires are painted this many times too large, since on a known page their edges can be smooth. */
const FINE = 3
const PAGE = [14, 16, 22]

async function captions(): Promise<Buffer> {
  const name = { width: SIDE, justifyContent: 'center', paddingTop: TOP + SIDE + 6, display: 'flex' }
  const row = {
    display: 'flex',
    width: WIDTH,
    height: HEIGHT,
    background: `rgb(${PAGE})`,
    color: '#f2f3f6',
    fontSize: 16,
    fontWeight: 700,
  }
  const children = tiers.map((tier) => ({ type: 'div', props: { style: name, children: tier.name } }))
  const { bytes } = await render(
    { type: 'div', props: { style: row, children } },
    { width: WIDTH, height: HEIGHT },
  )
  return sharp(bytes).ensureAlpha().raw().toBuffer()
}

const film = Buffer.concat(Array(FRAMES).fill(await captions()))
const canvas = canvasOf(SIDE * FINE)
for (const [column, tier] of tiers.entries()) {
  const burn = burnOf(keccak256(toHex(`tiers ${column}`)).slice(0, 42) as Address, tier)
  const colours = paletteOf(tier).with(0, PAGE)
  const loops = Math.round((FRAMES * DELAY_MS) / (burn.temper.frames * burn.temper.hundredths * 10))
  for (let frame = 0; frame < FRAMES; frame++) {
    paintFrame(canvas, burn, ((frame * loops * BEATS) / FRAMES) % BEATS)
    const sums = new Uint16Array(SIDE * SIDE * 4)
    canvas.pixels.forEach((index, at) => {
      const pixel = Math.floor(at / canvas.size / FINE) * SIDE + Math.floor((at % canvas.size) / FINE)
      for (let channel = 0; channel < 4; channel++)
        sums[pixel * 4 + channel]! += colours[index]![channel] ?? 255
    })
    const means = sums.map((sum) => Math.round(sum / FINE / FINE))
    for (let row = 0; row < SIDE; row++) {
      const start = ((frame * HEIGHT + TOP + row) * WIDTH + column * SIDE) * 4
      film.set(means.subarray(row * SIDE * 4, (row + 1) * SIDE * 4), start)
    }
  }
}

const path = 'docs/images/tiers.gif'
await sharp(film, { raw: { width: WIDTH, height: HEIGHT * FRAMES, channels: 4, pageHeight: HEIGHT } })
  .gif({
    delay: Array(FRAMES).fill(DELAY_MS),
    colours: 64,
    dither: 0,
    interFrameMaxError: 10,
    interPaletteMaxError: 32,
  })
  .toFile(join(packageRoot, path))
console.log(path)
