import type { SourceRange } from './findings.ts'

/** Slack reportedly reads only a page's first 32 KB, and our tags need room there too. */
const LATEST_BYTES = 24 * 2 ** 10
/** An inline style sheet or script, as opposed to a snippet. */
const LARGE_BYTES = 4 * 2 ** 10

/** Finds the part of a head that our tags must come before, if there is one: the first that is large or ends late. */
export class TagPlace {
  /** Where that part starts. */
  found?: number
  /** Where the part that is being read starts. It may yet prove to be the one. */
  pending?: number
  /** Left out of the count, so that a second run puts the tags where the first did. */
  #ours = 0

  skipOurs({ start, end }: SourceRange): void {
    this.#ours += end - start
  }

  open(start: number): void {
    this.pending = start
  }

  close(end: number, unitBytes: number): void {
    const start = this.pending
    this.pending = undefined
    if (start === undefined) return
    if ((end - start) * unitBytes > LARGE_BYTES || (end - this.#ours) * unitBytes > LATEST_BYTES)
      this.found ??= start
  }
}
