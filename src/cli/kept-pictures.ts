import { LRUCache } from 'lru-cache'
import type { PictureSource } from '../assets/types.ts'
import { digestOfFile } from '../sites/file-digest.ts'

const KEPT_BYTES = 32 * 2 ** 20

type Outcome = { file: Uint8Array; digest: string } | { failure: unknown }

/**
 * Pictures for a run of many cards, which reads a shared one once. A picture's version is a digest of its bytes.
 * `located` gives the source to read in place of the one that a card names.
 */
export function keptPictures(others: PictureSource, located = (src: string): string => src): PictureSource {
  const outcomes = new LRUCache<string, Outcome>({
    max: 1000,
    maxSize: KEPT_BYTES,
    sizeCalculation: (outcome) => 1 + ('file' in outcome ? outcome.file.length : 0),
  })

  async function outcomeOf(src: string): Promise<Outcome> {
    const outcome =
      outcomes.get(src) ??
      (await others.read(located(src)).then(
        (file) => ({ file, digest: digestOfFile(file) }),
        (failure: unknown) => ({ failure }),
      ))
    outcomes.set(src, outcome)
    return outcome
  }

  return {
    read: (src) =>
      outcomeOf(src).then((outcome) => ('file' in outcome ? outcome.file : Promise.reject(outcome.failure))),
    downloadsFor: (url) => (located(url) === url ? others.downloadsFor?.(url) : undefined),
    version: (src) => outcomeOf(src).then((outcome) => ('file' in outcome ? outcome.digest : 'missing')),
  }
}
