import { createHash } from 'node:crypto'
import { type Format, type Image, MEDIA_TYPES } from '../encode/image.ts'

/** In every key and record. A later release must still read what this one stored. */
const STORE_FORMAT = '1'

/** As JSON. KV takes 1,024 bytes of metadata in all. */
const LONGEST_NOTICES = 850

export interface TaggedImage extends Image {
  /** A digest of the bytes: the ETag, and the check against damage. */
  digest: string
}

/** An image as a store holds it. Nothing in it is trusted until it has been opened. */
export interface StoredRecord {
  bytes: Uint8Array
  metadata: Record<string, unknown> | null | undefined
}

const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex')
const digestOf = (bytes: Uint8Array): string => sha256(bytes).slice(0, 32)

/** `identity` is everything that decides the image's bytes. */
export function imageKey(folder: 'fires' | 'cards', identity: string): string {
  return `${folder}/v${STORE_FORMAT}/${sha256(identity)}`
}

/** An image that is kept for good. No lifecycle rule may cover this prefix. */
export const renderKey = (name: string): string => `renders/v${STORE_FORMAT}/${name}`

/** Remarks as one line of ASCII, which every store and a header can hold. */
export const asciiLine = (remarks: readonly string[]): string => remarks.join('; ').replace(/[^ -~]/gu, '?')

/** That line, cut to the room that a record has for it. */
function lineOf(notices: readonly string[]): string {
  const line = asciiLine(notices)
  let kept = line
  for (let end = LONGEST_NOTICES; JSON.stringify(kept).length > LONGEST_NOTICES; end--)
    kept = `${line.slice(0, end)}...`
  return kept
}

/** Its notices are put as they are stored, so that a render and a later hit say the same. */
export function tagged(image: Image): TaggedImage {
  const notices = image.notices?.length ? [lineOf(image.notices)] : undefined
  return { ...image, notices, digest: digestOf(image.bytes) }
}

export function metadataOf({ format, digest, notices }: TaggedImage): Record<string, string> {
  return { version: STORE_FORMAT, format, digest, ...(notices?.length && { notices: lineOf(notices) }) }
}

/** The image in a record, unless the record is damaged. */
export function openRecord({ bytes, metadata }: StoredRecord): TaggedImage | undefined {
  const { version, format, digest, notices } = metadata ?? {}
  const sound =
    version === STORE_FORMAT && Object.hasOwn(MEDIA_TYPES, String(format)) && digest === digestOf(bytes)
  if (!sound) return undefined
  const noted = typeof notices === 'string' && notices ? [lineOf([notices])] : undefined
  return { bytes, format: format as Format, digest, notices: noted }
}
