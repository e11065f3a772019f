// libjpeg-turbo's binary exports only a call that decodes a whole picture. This makes it give a row at a time.
import { append, encoded, replaceOnce, SECTION, type Section, sectionIn, sized } from './wasm-sections.ts'

const [RETURN, CALL, GET, CONST, ADD, SUBTRACT, SHIFT_LEFT] = [0x0f, 0x10, 0x20, 0x41, 0x6a, 0x6b, 0x74]
const A_FUNCTION = 0x00
/** The index of `jpeg_read_scanlines`. */
const READ_SCANLINES = 69
/** The locals of `tjDecompress2`. */
const [ROWS, DONE, HEIGHT, DECODER] = [1, 2, 4, 9]

/** Where `tjDecompress2` would read its first row, it returns its list of rows' addresses instead. */
export function decodeByRows(sections: Section[]): void {
  const reading = [
    [GET, DECODER],
    [GET, ROWS, GET, DONE, CONST, 2, SHIFT_LEFT, ADD],
    [GET, HEIGHT, GET, DONE, SUBTRACT],
    [CALL, READ_SCANLINES],
  ]
  replaceOnce(sectionIn(sections, SECTION.code), reading.flat(), [GET, ROWS, RETURN])
  append(sectionIn(sections, SECTION.export), [
    ...sized(Buffer.from('jpeg_read_scanlines')),
    A_FUNCTION,
    ...encoded(READ_SCANLINES),
  ])
}
