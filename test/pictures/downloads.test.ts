import sharp from 'sharp'
import { expect, onTestFinished, test } from 'vitest'
import { Downloads } from '../../src/pictures/download.ts'
import { openPicture, pictureAt } from '../../src/pictures/picture.ts'
import { samples } from '../support/cards.ts'
import { serve } from '../support/loopback.ts'

test('a borrowed file goes with its card, and so do its pixels until they are wanted again', async () => {
  const jpeg = await sharp(samples.image).jpeg().toBuffer()
  const server = await serve((_, response) => response.end(jpeg))
  onTestFinished(() => server.close())
  async function bytesLeftAfter(end, path) {
    const downloads = new Downloads({ allows: ({ origin }) => origin === server.url })
    const file = await downloads.borrow(new URL(server.url + path))
    const { data } = await pictureAt(openPicture(path, file), { width: 400, height: 300 }, {})
    downloads[end]()
    return [file.length, data.length]
  }
  expect(await bytesLeftAfter('release', '/a')).toEqual([0, 480_000])
  expect(await bytesLeftAfter('finish', '/b')).toEqual([0, 0])
  expect(await bytesLeftAfter('finish', '/b')).toEqual([0, 480_000])
  expect(await bytesLeftAfter('finish', '/b')).toEqual([0, 480_000])
})
