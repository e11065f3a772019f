import { free } from '../../raster/free.ts'

/** A cancelled request never says that it is done. The oldest files are then left to the collector. */
const MOST_WAITING = 6

/** Each with the last user that began while it was still cached. */
const waiting: { file: Uint8Array; lastUser: number }[] = []
/** The oldest comes first. */
const users = new Set<number>()
let lastUser = 0

function freeUnused(): void {
  const [oldest = Infinity] = users
  while (waiting[0] && waiting[0].lastUser < oldest) free(waiting.shift()!.file)
}

/** Frees a file that the cache has dropped, once no card can still be using it. */
export function retire(file: Uint8Array): void {
  if (waiting.push({ file, lastUser }) > MOST_WAITING) waiting.shift()
  freeUnused()
}

/** Runs work that holds on to font files across an `await`. What it gives back must not need them. */
export async function usingFonts<T>(work: () => Promise<T>): Promise<T> {
  const user = ++lastUser
  users.add(user)
  try {
    return await work()
  } finally {
    users.delete(user)
    freeUnused()
  }
}
