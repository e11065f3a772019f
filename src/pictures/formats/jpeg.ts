import { Buffer } from 'node:buffer'
import { withJpeg } from '../../../wasm/decoders/jpeg.ts'
import { scaled } from '../../raster/blend.ts'
import { profileSpace } from '../colour/profile.ts'
import { PictureFailure, unreadable } from '../failure.ts'
import { exifOrientation } from './exif.ts'
import { checkSize, hasText, type Raster, type Rows } from './raster.ts'

const MOST_PIXELS = 64_000_000
/** Each scan, however short, is a pass over the whole picture. libjpeg writes 10, and 18 for CMYK. */
const MOST_SCANS = 64
const [SCAN, END, PROGRESSIVE] = [0xda, 0xd9, 0xc2]
/** Enlarging by a twentieth does not show, and the next eighth up can take half as much time again. */
const ENOUGH_DETAIL = 0.95
const OPAQUE = 0xff << 24
/** The decoder's stack and tables, and the rows of blocks that it holds for each column. */
const [OWN_BYTES, BYTES_A_COLUMN] = [2 ** 19, 128]
/** A sample is one channel of a pixel, as it is stored. */
const NANOSECONDS = { sample: 2, sampleAScan: 0.4, outputPixel: 6, fileByte: 30 }

const isRestart = (marker: number): boolean => marker >= 0xd0 && marker <= 0xd7

/** The file up to its end marker, since phones put whole videos after that. */
function withCountedScans(file: Buffer, firstScan: number): { picture: Buffer; scans: number } {
  let at = firstScan
  while (at >= 0 && file[at + 1] !== END) {
    const marker = file.readUInt8(at + 1)
    const isSegment = marker >= 0xc0 && marker !== 0xff && !isRestart(marker)
    at = file.indexOf(0xff, at + (isSegment ? 2 + file.readUInt16BE(at + 2) : 1))
  }
  if (at < 0) throw unreadable()
  const picture = file.subarray(0, at + 2)
  // Counted wherever they are, because a decoder that has lost its place finds them anywhere.
  const scanMarker = Uint8Array.of(0xff, SCAN)
  let scans = 0
  for (let scan = firstScan; scan >= 0; scan = picture.indexOf(scanMarker, scan + 2))
    if (++scans > MOST_SCANS) throw new PictureFailure(`is too complex: a JPEG of over ${MOST_SCANS} scans`)
  return { picture, scans }
}

/** Adobe's programs store CMYK inverted. */
function cmykToRgb(pixels: Int32Array, inverted: boolean): void {
  for (let at = 0; at < pixels.length; at++) {
    const light = inverted ? pixels[at]! : ~pixels[at]!
    pixels[at] = scaled(light, light >>> 24) | OPAQUE
  }
}

function segmentsBeforeScan(file: Buffer) {
  const profile: Buffer[] = []
  let [frame, adobe] = [0, false]
  let orientation: number | undefined
  for (let at = 2; ; at += 2 + file.readUInt16BE(at + 2)) {
    while (file.readUInt8(at) !== 0xff || file[at + 1] === 0xff || file[at + 1] === 0) at++
    const marker = file.readUInt8(at + 1)
    const body = (from: number): Buffer => file.subarray(at + 4 + from, at + 2 + file.readUInt16BE(at + 2))
    // These have no length, and no place here: reading on would part us from the decoder.
    if (marker === 0x01 || (marker >= 0xd0 && marker <= END)) throw unreadable()
    if (marker === 0xe1 && hasText(file, at + 4, 'Exif\0\0')) orientation ??= exifOrientation(body(0))
    if (marker === 0xe2 && hasText(file, at + 4, 'ICC_PROFILE\0')) profile[file.readUInt8(at + 16)] = body(14)
    if (marker === 0xee && hasText(file, at + 4, 'Adobe')) adobe = true
    if (marker >= 0xc0 && marker <= PROGRESSIVE) frame ||= at
    if (marker === SCAN) return { frame, scan: at, orientation, adobe, profile: profile.filter(Boolean) }
  }
}

/** JPEG decodes row by row, straight to any number of eighths of its size, so a large photograph is never whole in memory. */
export function readJpeg(file: Buffer): Raster {
  const { frame, scan, orientation, adobe, profile } = segmentsBeforeScan(file)
  if (!frame) throw unreadable()
  const size = { width: file.readUInt16BE(frame + 7), height: file.readUInt16BE(frame + 5) }
  const channels = file.readUInt8(frame + 9)
  const samplings = Array.from({ length: channels }, (_, channel) => file.readUInt8(frame + 11 + channel * 3))
  const blocks = samplings.map((sampling) => (sampling >> 4) * (sampling & 15))
  const inPasses = file[frame + 1] === PROGRESSIVE || file.readUInt8(scan + 4) < channels
  const samples =
    (size.width * size.height * blocks.reduce((sum, count) => sum + count, 0)) / Math.max(1, ...blocks)
  const cmyk = channels === 4

  return {
    kind: 'jpeg',
    ...size,
    orientation,
    space: () => profileSpace(Buffer.concat(profile)),
    plan(scale, mostBytes) {
      checkSize(size, MOST_PIXELS)
      // The decoder would fill what is missing with grey.
      if (file.lastIndexOf(Uint8Array.of(0xff, END)) < scan) throw unreadable()
      const { picture, scans } = inPasses ? withCountedScans(file, scan) : { picture: file, scans: 1 }
      const eighths = Math.min(8, Math.ceil(scale * 8 * ENOUGH_DETAIL))
      const [width, height] = [Math.ceil((size.width * eighths) / 8), Math.ceil((size.height * eighths) / 8)]
      // A file in passes has all of its samples held, whatever it is scaled to.
      const bytes = OWN_BYTES + size.width * BYTES_A_COLUMN + picture.length + (inPasses ? 2 * samples : 0)
      const rowsOf = (nextRow: () => Int32Array): Rows => ({
        width,
        height,
        next(row) {
          row.set(nextRow())
          if (cmyk) cmykToRgb(row, adobe)
        },
      })
      return {
        width,
        height,
        bytes,
        inWasm: true,
        inRows: true,
        nanoseconds:
          samples * (NANOSECONDS.sample + scans * NANOSECONDS.sampleAScan) +
          width * height * NANOSECONDS.outputPixel +
          picture.length * NANOSECONDS.fileByte,
        run: (read) =>
          withJpeg(picture, { width, height, cmyk }, { bytes, mostBytes }, (nextRow) =>
            read(rowsOf(nextRow)),
          ),
      }
    },
  }
}
