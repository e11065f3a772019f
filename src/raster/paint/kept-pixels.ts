import { bitmapSection } from '../../isolate-cache.ts'
import { Problem } from '../../problem.ts'
import { IS_WORKER } from '../../runtime.ts'
import type { Bitmap, Size } from '../bitmap.ts'
import { free } from '../free.ts'

// A card is painted band by band, so pixels that are slow to draw are held from one band to the next. What does not
// fit is given up, oldest first, and drawn again if it is wanted again. All is given up at the next `await`.

const MEGABYTE = 2 ** 20
/** Past this, an effect that can be drawn a part at a time is not held. */
export const SPARE_BYTES: number = 16 * MEGABYTE
/** Past this, pixels are given up, unless an effect is about to be made from them. */
const USUAL_BYTES = (IS_WORKER ? 24 : 256) * MEGABYTE
/** In place of that, once pixels that were given up have been wanted again. */
const CROWDED_BYTES = (IS_WORKER ? 52 : 1024) * MEGABYTE
/** Past this, even those are given up. A design is refused if the pixels being drawn need more by themselves. */
const MOST_BYTES = (IS_WORKER ? 60 : 2048) * MEGABYTE
/** How many pixels may be drawn again for lack of room. On a Worker they take about a second. */
const MOST_REDRAWN = IS_WORKER ? 200e6 : 4000e6

/** How to come by some pixels. */
export interface Recipe {
  size: Size
  /** Equal for two recipes only if their pixels are. */
  key(): string
  /** Draws the pixels that these are made from, and gives the owner of each as soon as it is held. */
  prepare?(): Iterable<object>
  draw(): Bitmap
}

/** The pixels that the isolate's cache has, and those that this painting holds. Whichever lets go last frees them. */
const cached = new WeakSet<Bitmap>()
const holders = new Map<Bitmap, number>()

const cache = bitmapSection<Bitmap>(
  'pixels ',
  ({ data }) => data.length,
  (bitmap) => {
    cached.delete(bitmap)
    if (!holders.has(bitmap)) free(bitmap.data)
  },
)

/** By owner, the least lately used first. */
const held = new Map<object, Bitmap>()
/** The owners of the pixels that the effects in hand are made from. */
const needed: object[] = []
const drawnBefore = new Set<object>()
let [heldBytes, drawingBytes, redrawn] = [0, 0, 0]
let roomBytes = USUAL_BYTES
let isPainting = false

const bytesOf = ({ width, height }: Size): number => width * height * 4

function refuse(): never {
  throw new Problem(
    500,
    'invalid_template',
    'The template is at fault: its filters, shadows and patterns need too much memory at once. Use fewer on top of one another, or a smaller size or scale.',
  )
}

function startPainting(): void {
  if (isPainting) return
  isPainting = true
  queueMicrotask(() => {
    for (const owner of held.keys()) releasePixels(owner)
    drawnBefore.clear()
    redrawn = 0
    roomBytes = USUAL_BYTES
    isPainting = false
  })
}

export function releasePixels(owner: object): void {
  const bitmap = held.get(owner)
  if (!bitmap) return
  held.delete(owner)
  const others = holders.get(bitmap)! - 1
  if (others > 0) return void holders.set(bitmap, others)
  holders.delete(bitmap)
  heldBytes -= bitmap.data.length
  if (!cached.has(bitmap)) free(bitmap.data)
}

function hold(owner: object, bitmap: Bitmap): void {
  const others = holders.get(bitmap) ?? 0
  if (others === 0) heldBytes += bitmap.data.length
  holders.set(bitmap, others + 1)
  held.set(owner, bitmap)
}

function makeRoom(): void {
  for (const owner of held.keys()) {
    if (heldBytes + drawingBytes <= roomBytes) return
    if (!needed.includes(owner)) releasePixels(owner)
  }
  for (const owner of held.keys()) if (heldBytes + drawingBytes > MOST_BYTES) releasePixels(owner)
  if (drawingBytes > MOST_BYTES) refuse()
}

/** Makes room for a bitmap that `draw` needs while it runs. */
export function withRoomFor<T>(size: Size, draw: () => T): T {
  drawingBytes += bytesOf(size)
  try {
    makeRoom()
    return draw()
  } finally {
    drawingBytes -= bytesOf(size)
  }
}

/** Counts work that is done again for lack of room. A Worker's clock stands still while it computes. */
export function countRedrawn(pixels: number): void {
  startPainting()
  redrawn += pixels
  if (redrawn > MOST_REDRAWN) refuse()
}

/** Whether an owner's pixels are held, or could be at no cost to others. */
export const canSpareRoom = (owner: object, size: Size): boolean =>
  held.has(owner) || heldBytes + drawingBytes + bytesOf(size) <= SPARE_BYTES

/**
 * A recipe's pixels, which are the caller's to free. Those that they are made from are drawn first, so that a chain of
 * effects needs two at a time.
 */
export function drawPixels({ size, prepare, draw }: Omit<Recipe, 'key'>): Bitmap {
  const outer = needed.length
  try {
    for (const owner of prepare?.() ?? []) needed.push(owner)
    return withRoomFor(size, draw)
  } finally {
    needed.length = outer
  }
}

/** Pixels that are slow to draw, valid until others are asked for, or the next `await`. */
export function keptPixels(owner: object, recipe: Recipe): Bitmap {
  const own = held.get(owner)
  if (own) {
    held.delete(owner)
    held.set(owner, own)
    return own
  }
  startPainting()
  const key = recipe.key()
  const known = cache.get(key)
  const isAgain = drawnBefore.has(owner)
  if (!known && isAgain) {
    countRedrawn(recipe.size.width * recipe.size.height)
    roomBytes = CROWDED_BYTES
  }
  const bitmap = known ?? drawPixels(recipe)
  hold(owner, bitmap)
  drawnBefore.add(owner)
  if (!known && !isAgain && cache.offer(key, bitmap) && cache.get(key) === bitmap) cached.add(bitmap)
  return bitmap
}
