import { Buffer } from 'node:buffer'
import { bytesPerUnit } from './encoding.ts'
import type { Meta } from './findings.ts'
import { PageScan } from './scan.ts'

export interface TagPlan {
  /** Whether a tag goes if the page gets ours. */
  goes(meta: Meta): boolean
  /** The tags for a page whose head has been read, if it is to have any. */
  tagsFor(scan: PageScan): Uint8Array | undefined
}

/**
 * Puts tags into a page's head as the page goes by. An element is held back until it has come whole, and the rest of
 * the head only if the tags must come before it. Whatever goes wrong, the page's own bytes all come out.
 */
export function tagStream(
  contentType: string | null,
  { goes, tagsFor }: TagPlan,
): TransformStream<Uint8Array, Uint8Array> {
  let scan: PageScan | undefined = new PageScan(contentType, () => true)
  let held: Uint8Array = new Uint8Array()
  /** How many of the page's bytes came before `held`, and how many of its metas have been looked at. */
  let [passed, looked] = [0, 0]
  /** They are put back if the page gets no tags after all. */
  const removed: Uint8Array[] = []

  function take(until: number): Uint8Array {
    const taken = held.subarray(0, Math.max(0, until - passed))
    held = held.subarray(taken.length)
    passed += taken.length
    return taken
  }

  /** The page's bytes up to a place, less the tags that go. */
  function release({ findings: { metas }, encoding }: PageScan, until: number, out: Uint8Array[]): void {
    const unit = bytesPerUnit(encoding)
    for (let meta = metas[looked]; meta && meta.end <= until; meta = metas[++looked]) {
      if (!goes(meta)) continue
      out.push(take(meta.start * unit))
      removed.push(take(meta.end * unit))
    }
    out.push(take(until * unit))
  }

  function advance(current: PageScan, chunk: Uint8Array, out: Uint8Array[]): void {
    current.write(chunk)
    const { headClosed, tagPlace, encoding, isDone, settled } = current
    const place = tagPlace.found ?? headClosed ?? tagPlace.pending ?? settled
    release(current, place, out)
    if (!isDone) return
    const isInTime = headClosed !== undefined && place * bytesPerUnit(encoding) === passed
    const tags = isInTime ? tagsFor(current) : undefined
    if (tags) {
      out.push(tags)
      release(current, headClosed!, out)
      removed.length = 0
    }
    out.push(...finish())
  }

  function finish(): Uint8Array[] {
    scan = undefined
    return [...removed, held]
  }

  return new TransformStream({
    transform(chunk, controller) {
      if (!scan) return controller.enqueue(chunk)
      // A handler's own stream may give a bare ArrayBuffer.
      const piece = ArrayBuffer.isView(chunk) ? chunk : new Uint8Array(chunk)
      const out: Uint8Array[] = []
      held = held.length > 0 ? Buffer.concat([held, piece]) : piece
      try {
        advance(scan, piece, out)
      } catch {
        out.push(...finish())
      }
      const bytes = Buffer.concat(out)
      if (bytes.length > 0) controller.enqueue(bytes)
    },
    flush(controller) {
      if (scan) controller.enqueue(Buffer.concat(finish()))
    },
  })
}
