import { cacheSection } from '../../isolate-cache.ts'
import type { Bitmap } from '../bitmap.ts'
import { freeSoon } from '../free.ts'

/** Larger pixels are kept only when they are wanted again, so that one-off designs do not push the fonts out. */
const KEPT_AT_ONCE_BYTES = 2 ** 18

const kept = cacheSection<Bitmap | 'once'>(
  'pixels ',
  (known) => (known === 'once' ? 0 : known.data.length),
  (known) => void (known !== 'once' && freeSoon(known.data)),
)
/** A card is painted band by band, and must not draw again what the cache has not kept in between. */
const inUse = new Map<object, Bitmap>()

function lookUp(key: string, draw: () => Bitmap): Bitmap {
  const known = kept.get(key)
  if (known && known !== 'once') return known
  const bitmap = draw()
  if (known || bitmap.data.length <= KEPT_AT_ONCE_BYTES) kept.put(key, bitmap)
  else {
    kept.put(key, 'once')
    freeSoon(bitmap.data)
  }
  return bitmap
}

/** Pixels that are slow to draw, valid until the next `await`. */
export function keptPixels(owner: object, key: () => string, draw: () => Bitmap): Bitmap {
  let bitmap = inUse.get(owner)
  if (!bitmap) {
    // Queued before the pixels' own end, so that no code can find them emptied.
    if (inUse.size === 0) queueMicrotask(() => inUse.clear())
    bitmap = lookUp(key(), draw)
    inUse.set(owner, bitmap)
  }
  return bitmap
}
