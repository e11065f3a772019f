import { expect, test } from 'vitest'
import { workerPictures } from '../../src/assets/worker-pictures.ts'
import { Downloads } from '../../src/pictures/download.ts'
import { PictureFailure } from '../../src/pictures/failure.ts'

test.each(['http://', 'https://a b/c.png', '//', '//[/a.png'])(
  'the picture %j fails as others do',
  async (src) => {
    const assets = { read: async () => undefined, version: async () => 'missing' }
    const pictures = workerPictures(assets, new Downloads({ allows: () => false }))
    expect(await pictures.version(src)).toBe('')
    const failure = await pictures.read(src).catch((error) => error)
    expect(failure).toBeInstanceOf(PictureFailure)
    expect(failure.message).toBe('is not a valid URL')
  },
)
