import { Buffer } from 'node:buffer'
import { chmod, stat } from 'node:fs/promises'
import { bytesPerUnit } from '../../sites/encoding.ts'
import type { Meta } from '../../sites/findings.ts'
import type { PageScan } from '../../sites/scan.ts'
import { save } from '../output.ts'

/** The file less the tags that `goes` chooses, and with `tags` in its head. */
export function edited(
  file: Uint8Array,
  scan: PageScan,
  goes: (meta: Meta) => boolean,
  tags?: Uint8Array,
): Buffer {
  const unit = bytesPerUnit(scan.encoding)
  const place = Math.min(scan.tagPlace.found ?? Infinity, scan.headEnd ?? 0)
  const added = tags ? [{ start: place, end: place, bytes: tags }] : []
  const edits = [
    ...added,
    ...scan.findings.metas.filter(goes).map((meta) => ({ ...meta, bytes: new Uint8Array() })),
  ]
  const pieces: Uint8Array[] = []
  let from = 0
  for (const { start, end, bytes } of edits.sort((one, other) => one.start - other.start)) {
    pieces.push(file.subarray(from, start * unit), bytes)
    from = end * unit
  }
  return Buffer.concat([...pieces, file.subarray(from)])
}

/** Replaces a page, whole or not at all, and keeps its mode. */
export async function replacePage(path: string, content: Uint8Array): Promise<void> {
  const { mode } = await stat(path)
  await save(path, content)
  await chmod(path, mode)
}
