// These binaries take or give only whole pictures. The edits let a few rows at a time pass through their memory.
import { append, encoded, replaceOnce, SECTION, type Section, sectionIn, sized } from './wasm-sections.ts'

const [RETURN, CALL, GET, CONST, ADD, SUBTRACT, SHIFT_LEFT] = [0x0f, 0x10, 0x20, 0x41, 0x6a, 0x6b, 0x74]
const FLOAT_ZERO = [0x43, 0, 0, 0, 0]
const MEMORY_COPY = [0xfc, 0x0a, 0, 0]
const A_FUNCTION = 0x00

function exportFunction(sections: Section[], name: string, index: number): void {
  append(sectionIn(sections, SECTION.export), [...sized(Buffer.from(name)), A_FUNCTION, ...encoded(index)])
}

/** Where `tjDecompress2` would read its first row, it returns its list of rows' addresses instead. */
export function decodeJpegByRows(sections: Section[]): void {
  const readScanlines = 69
  const local = { rows: 1, done: 2, height: 4, decoder: 9 }
  const reading = [
    [GET, local.decoder],
    [GET, local.rows, GET, local.done, CONST, 2, SHIFT_LEFT, ADD],
    [GET, local.height, GET, local.done, SUBTRACT],
    [CALL, readScanlines],
  ]
  replaceOnce(sectionIn(sections, SECTION.code), reading.flat(), [GET, local.rows, RETURN])
  exportFunction(sections, 'jpeg_read_scanlines', readScanlines)
}

/** In place of RGBA pixels, `encode` takes the start of a `WebPPicture` whose planes are already filled. */
export function encodeWebpFromPlanes(sections: Section[]): void {
  const importRgba = 69
  const local = { input: 1, stride: 7, frame: 12 }
  const picture = [GET, local.frame, CONST, 20, ADD]
  const bytesToAlphaStride = 44
  const importing = [
    [GET, local.input],
    ...[1, 2, 3].map((channel) => [GET, local.input, CONST, channel, ADD]),
    [GET, local.stride, ...FLOAT_ZERO, CONST, 0, ...picture],
    [CALL, importRgba],
  ]
  const copying = [...picture, GET, local.input, CONST, bytesToAlphaStride, ...MEMORY_COPY, CONST, 1]
  replaceOnce(sectionIn(sections, SECTION.code), importing.flat(), copying)
  exportFunction(sections, 'ImportYUVAFromRGBA', importRgba)
}
