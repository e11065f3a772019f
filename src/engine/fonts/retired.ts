import { free } from '../../raster/free.ts'

/** A cancelled request never says that it is done. The oldest files are then left to the collector. */
const MOST_WAITING = 4

const waiting: Uint8Array[] = []
let users = 0

/** Frees a file that the cache has dropped, once no card can still be using it. */
export function retire(file: Uint8Array): void {
  if (users === 0) free(file)
  else if (waiting.push(file) > MOST_WAITING) waiting.shift()
}

/** Runs work that holds on to font files across an `await`. What it gives back must not need them. */
export async function usingFonts<T>(work: () => Promise<T>): Promise<T> {
  users++
  try {
    return await work()
  } finally {
    if (--users === 0) waiting.splice(0).forEach(free)
  }
}
