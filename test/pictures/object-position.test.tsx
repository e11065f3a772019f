import sharp from 'sharp'
import { expect, test } from 'vitest'
import { Box, Picture } from '../../src/og.ts'
import { drawn } from '../support/drawn.ts'
import { difference } from '../support/images.ts'
import { dataUrl, svg } from './drawing.ts'

const [RED, LIME] = ['#ff0000', '#00ff00']
/** 100x300, and red but for a square of 20 at 20, 120. */
const TALL = svg(
  `<path d="M0 0h100v300H0z" fill="${RED}"/><path d="M20 120h20v20H20z" fill="${LIME}"/>`,
  'width="100" height="300"',
)
const picture = (file, objectPosition, props) => (
  <Picture src={dataUrl(file)} {...props} style={{ width: 100, height: 100, objectPosition }} />
)
const inFrame = (element, options) => drawn(<Box>{element}</Box>, options)

test.each([
  ['center', [20, 20]],
  ['top', undefined],
  ['50% 30%', [20, 60]],
  [' 0  -110PX ', [20, 10]],
  ['10px -110px', [30, 10]],
  ['bottom 60% right 10px', [10, 40]],
  ['left bottom -90px', [20, 10]],
])('%j places a covering picture, in a frame and in HTML', async (position, corner) => {
  const design = picture(TALL, position)
  for (const { boxOf, warnings } of [await inFrame(design), await drawn(<div>{design}</div>)])
    expect([boxOf(LIME), warnings]).toEqual([corner && [...corner, 20, 20], []])
})

test('pixels are those of the layout, at any scale', async () => {
  expect((await inFrame(picture(TALL, '10px -110px'), { scale: 2 })).boxOf(LIME)).toEqual([60, 20, 40, 40])
})

test('a contained picture lies at its side, and one that is moved out of its box is not drawn', async () => {
  expect((await inFrame(picture(TALL, 'right', { fit: 'contain' }))).boxOf(RED)).toEqual([67, 0, 33, 100])
  expect((await inFrame(picture(TALL, '500px 0'))).boxOf(RED)).toBeUndefined()
})

test('a wide picture that is shown whole moves between its bands', async () => {
  const wide = svg(`<path d="M0 10h100v5H0z" fill="${LIME}"/>`, 'width="100" height="25"')
  expect((await inFrame(picture(wide, 'bottom', { fit: 'auto' }))).boxOf(LIME)).toEqual([0, 85, 100, 5])
})

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'a JPEG of orientation %i is cropped as an <img> is',
  async (orientation) => {
    const bands = svg(
      `<path d="M0 0h800v800H0z" fill="${RED}"/><path d="M0 0h300v500H0z" fill="${LIME}"/>`,
      'width="800" height="800"',
    )
    const file = await sharp(Buffer.from(bands)).withMetadata({ orientation }).jpeg().toBuffer()
    for (const size of [
      { width: 100, height: 40 },
      { width: 40, height: 100 },
    ]) {
      const style = { ...size, objectPosition: '10% 85%' }
      const own = await drawn(<Picture src={dataUrl(file)} style={style} />, size)
      const img = await drawn(
        <img alt="" src={dataUrl(file)} style={{ ...style, objectFit: 'cover' }} />,
        size,
      )
      expect(difference(own.data, img.data).mean).toBeLessThan(1)
    }
  },
)

test.each(['middle', 'top top', 'calc(1px) 0', '1px 2px 3px'])(
  '%j is named, and the middle is kept',
  async (position) => {
    const { boxOf, warnings } = await inFrame(picture(TALL, position))
    expect([boxOf(LIME), warnings]).toEqual([[20, 20, 20, 20], [expect.stringContaining(`"${position}"`)]])
  },
)
