import { PictureFailure } from '../../pictures/failure.ts'
import { Problem } from '../../problem.ts'
import type { FontFile } from '../fonts/font-file.ts'
import { cachedBytesOf, dataSource, uncachedFile } from '../fonts/given-files.ts'
import type { FileKind } from './file-kind.ts'

export const FONT: FileKind<FontFile> = {
  name: 'font',
  accept: '*/*',
  open(bytes, src) {
    try {
      // A remote font is cached under its URL. Any other is read for each card, and is known again by its bytes.
      return /^https?:/i.test(src) ? uncachedFile('', bytes) : dataSource('', bytes).atHand()!
    } catch (error) {
      if (!(error instanceof Problem) || error.code !== 'invalid_font') throw error
      throw new PictureFailure(error.message.trim().replace(/\.$/, ''))
    }
  },
  bytesOf: cachedBytesOf,
}
