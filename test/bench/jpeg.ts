import { Renderer } from '@takumi-rs/core'
import sharp from 'sharp'
import { encodeJpeg } from '../../src/encode/jpeg/encode.ts'
import { html, render } from '../../src/og.ts'
import { decoded } from '../support/images.ts'
import { geometricMean } from './statistics.ts'
import { printTable } from './tables.ts'

const QUALITY = 85

/** Peak signal to noise ratio in dB, over red, green and blue. */
async function psnr(file, pixels) {
  const { data } = await decoded(file)
  let sum = 0
  for (let at = 0; at < data.length; at++) sum += (data[at] - pixels[at]) ** 2
  return 10 * Math.log10((255 ** 2 * data.length * 0.75) / sum)
}

/** Structural similarity of green, which is most of luma, in 8x8 windows that straddle the JPEG's blocks. */
async function similarity(file, pixels) {
  const { data, width, height } = await decoded(file)
  const scores = []
  for (let top = 4; top + 8 <= height; top += 8) {
    for (let left = 4; left + 8 <= width; left += 8) {
      let [a, b, squares, products] = [0, 0, 0, 0]
      for (let place = 0; place < 64; place++) {
        const at = ((top + (place >> 3)) * width + left + (place & 7)) * 4 + 1
        a += data[at] / 64
        b += pixels[at] / 64
        squares += (data[at] ** 2 + pixels[at] ** 2) / 64
        products += (data[at] * pixels[at]) / 64
      }
      const [means, spreads] = [a * a + b * b, squares - a * a - b * b]
      scores.push(((2 * a * b + 6.5) / (means + 6.5)) * ((2 * (products - a * b) + 58.5) / (spreads + 58.5)))
    }
  }
  return geometricMean(scores.map(Math.abs))
}

/** Both encode the same pixels. Ours takes the lowest quality that is as faithful as Takumi's file. */
async function compare(png) {
  const { width, height, data } = await decoded(
    await sharp(png).flatten({ background: '#fff' }).png().toBuffer(),
  )
  const theirs = await new Renderer().render(
    { type: 'image', src: 'card', style: { width, height } },
    {
      width,
      height,
      format: 'jpeg',
      quality: QUALITY,
      images: [
        {
          src: 'card',
          data: await sharp(data, { raw: { width, height, channels: 4 } })
            .png()
            .toBuffer(),
        },
      ],
    },
  )
  const ours = (quality) => encodeJpeg({ width, height, data: new Uint8Array(data) }, quality)
  async function ratioBy(measure) {
    const wanted = await measure(theirs, data)
    let [low, high] = [60, 100]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((await measure(ours(middle), data)) < wanted) low = middle + 1
      else high = middle
    }
    return ours(low).length / theirs.length
  }
  return {
    kilobytes: theirs.length / 1000,
    ratios: [await ratioBy(psnr), await ratioBy(similarity), ours(QUALITY).length / theirs.length],
  }
}

/** JPEG bytes against Takumi's, for a card with a photograph and for each design. */
export async function jpegSizes(cases, photo) {
  const image = `data:image/jpeg;base64,${photo.toString('base64')}`
  const cover = {
    type: 'img',
    props: { src: image, width: 1200, height: 630, style: { objectFit: 'cover' } },
  }
  const results = []
  for (const {
    name,
    jobs: [job],
  } of [{ name: 'photograph', jobs: [{ element: cover }] }, ...cases])
    results.push({
      name,
      ...(await compare((await render(job.element ?? html(job.html), job.options)).bytes)),
    })
  const means = results[0].ratios.map((_, column) =>
    geometricMean(results.map(({ ratios }) => ratios[column])),
  )
  printTable(
    `JPEG bytes, ÷ Takumi's at quality ${QUALITY}`,
    ['Case', "Takumi's KB", 'At the same PSNR', 'At the same SSIM', 'At the same quality'],
    [
      ...results.map(({ name, ...rest }) => ({ name: `\`${name}\``, ...rest })),
      { name: 'Geometric mean', ratios: means },
    ].map(({ name, kilobytes, ratios }) => [name, kilobytes, ...ratios.map((ratio) => ratio.toFixed(2))]),
  )
  return results
}
