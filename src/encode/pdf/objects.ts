import { Buffer } from 'node:buffer'
import { deflateSync } from 'node:zlib'

/** PDF has no exponents. */
export const number = (value: number, digits = 3): string => `${Number(value.toFixed(digits))}`
export const numbers = (values: Iterable<number>, digits?: number): string =>
  Array.from(values, (value) => number(value, digits)).join(' ')

/** The second line tells programs that the file is not text. */
const HEADER = Buffer.from('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n', 'latin1')

/** The numbered objects of one file. Each method gives a reference to its object. */
export class Objects {
  readonly #bodies: Uint8Array[] = []

  /** For an object that others name before it is whole. */
  reserve(): string {
    return `${this.#bodies.push(new Uint8Array())} 0 R`
  }

  add(body: string | Uint8Array, reference: string = this.reserve()): string {
    this.#bodies[Number.parseInt(reference, 10) - 1] = typeof body === 'string' ? Buffer.from(body) : body
    return reference
  }

  /** `data` is deflated, unless `filter` says how it is already packed. */
  stream(entries: string, data: string | Uint8Array, filter?: string): string {
    const packed = filter ? Buffer.from(data) : deflateSync(data)
    const head = `<<${entries}/Filter/${filter ?? 'FlateDecode'}/Length ${packed.length}>>\nstream\n`
    return this.add(Buffer.concat([Buffer.from(head), packed, Buffer.from('\nendstream')]))
  }

  file(catalogue: string): Uint8Array {
    const parts: Uint8Array[] = [HEADER]
    let [length, index] = [HEADER.length, '0000000000 65535 f \n']
    for (const [at, body] of this.#bodies.entries()) {
      index += `${`${length}`.padStart(10, '0')} 00000 n \n`
      for (const part of [Buffer.from(`${at + 1} 0 obj\n`), body, Buffer.from('\nendobj\n')]) {
        parts.push(part)
        length += part.length
      }
    }
    const size = this.#bodies.length + 1
    parts.push(
      Buffer.from(
        `xref\n0 ${size}\n${index}trailer\n<</Size ${size}/Root ${catalogue}>>\nstartxref\n${length}\n%%EOF\n`,
      ),
    )
    return new Uint8Array(Buffer.concat(parts))
  }
}
