// Just enough of WebAssembly's binary format to edit a module: https://webassembly.github.io/spec/core/binary/
import assert from 'node:assert/strict'

export const SECTION = { import: 2, function: 3, memory: 5, global: 6, export: 7, code: 10, data: 11 }
const HEADER_BYTES = 8

export interface Section {
  id: number
  body: Buffer
}

/** LEB128. Its last byte leaves the sign bit clear, so it reads the same as a signed number. */
export const encoded = (value: number): number[] =>
  value < 0x40 ? [value] : [0x80 | (value & 0x7f), ...encoded(value >> 7)]

export const sized = (bytes: Uint8Array): Buffer => Buffer.concat([Buffer.from(encoded(bytes.length)), bytes])

/** The number at the start, and what follows it. */
export function leadingNumber(bytes: Buffer): [value: number, rest: Buffer] {
  const length = bytes.findIndex((byte) => byte < 0x80) + 1
  const value = bytes.subarray(0, length).reduceRight((sum, byte) => sum * 0x80 + (byte & 0x7f), 0)
  return [value, bytes.subarray(length)]
}

function leadingSized(bytes: Buffer): [body: Buffer, rest: Buffer] {
  const [length, rest] = leadingNumber(bytes)
  return [rest.subarray(0, length), rest.subarray(length)]
}

export function sectionsOf(binary: Buffer): Section[] {
  const sections: Section[] = []
  for (let bytes = binary.subarray(HEADER_BYTES); bytes.length > 0; ) {
    const [body, rest] = leadingSized(bytes.subarray(1))
    sections.push({ id: bytes[0]!, body })
    bytes = rest
  }
  return sections
}

export const binaryOf = (sections: readonly Section[]): Buffer =>
  Buffer.concat([
    Buffer.from('\0asm\x01\0\0\0'),
    ...sections.flatMap(({ id, body }) => [Buffer.of(id), sized(body)]),
  ])

export function sectionIn(sections: readonly Section[], wanted: number): Section {
  const section = sections.find(({ id }) => id === wanted)
  assert(section, `The module has no section ${wanted}.`)
  return section
}

/** Adds to the end of a section's list, and gives the place of the first new entry. */
export function append(section: Section, ...entries: number[][]): number {
  const [count, rest] = leadingNumber(section.body)
  section.body = Buffer.concat([
    Buffer.from(encoded(count + entries.length)),
    rest,
    Buffer.from(entries.flat()),
  ])
  return count
}

function onlyPlaceOf(wanted: Buffer, { body }: Section): number {
  const at = body.indexOf(wanted)
  assert(at >= 0 && at === body.lastIndexOf(wanted), `${wanted.toString('hex')} is not there once.`)
  return at
}

/** Writes over bytes that must stand exactly once in a section. */
export function overwriteOnce(section: Section, bytes: number[], replacement: number[]): void {
  assert.equal(replacement.length, bytes.length)
  section.body.set(replacement, onlyPlaceOf(Buffer.from(bytes), section))
}

/** Replaces instructions that must stand exactly once in all of a module's functions. */
export function replaceOnce(code: Section, instructions: number[], replacement: number[]): void {
  const wanted = Buffer.from(instructions)
  onlyPlaceOf(wanted, code)
  let [, bytes] = leadingNumber(code.body)
  while (!leadingSized(bytes)[0].includes(wanted)) bytes = leadingSized(bytes)[1]
  const [body, after] = leadingSized(bytes)
  const at = body.indexOf(wanted)
  const changed = [body.subarray(0, at), Buffer.from(replacement), body.subarray(at + wanted.length)]
  code.body = Buffer.concat([code.body.subarray(0, -bytes.length), sized(Buffer.concat(changed)), after])
}

/** Replaces the body at a place among a module's functions, and gives the one that stood there. */
export function replaceBody(code: Section, place: number, replacement: number[]): Buffer {
  let [, bytes] = leadingNumber(code.body)
  for (let at = 0; at < place; at++) bytes = leadingSized(bytes)[1]
  const [body, after] = leadingSized(bytes)
  code.body = Buffer.concat([code.body.subarray(0, -bytes.length), sized(Buffer.from(replacement)), after])
  return body
}
