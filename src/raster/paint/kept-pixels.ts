import { bitmapSection } from '../../isolate-cache.ts'
import type { Bitmap } from '../bitmap.ts'
import { freeSoon } from '../free.ts'

const kept = bitmapSection<Bitmap>(
  'pixels ',
  ({ data }) => data.length,
  ({ data }) => freeSoon(data),
)
/** A card is painted band by band, and must not draw again what the cache has not kept in between. */
const inUse = new Map<object, Bitmap>()

function lookUp(key: string, draw: () => Bitmap): Bitmap {
  const known = kept.get(key)
  if (known) return known
  const bitmap = draw()
  if (!kept.offer(key, bitmap)) freeSoon(bitmap.data)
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
