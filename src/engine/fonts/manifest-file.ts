import { crc32 } from 'node:zlib'
import type { Manifest } from './manifest.ts'

// The file is JSON that starts with a checksum of its rest. Damage inside a set of code points would otherwise
// show only when a card looked in that set, and by then the isolate would have kept it.

const startFor = (rest: string | Uint8Array): string =>
  `{"crc32":"${crc32(rest).toString(16).padStart(8, '0')}",`
const START_LENGTH = '{"crc32":"12345678",'.length

export function manifestFile(manifest: Manifest): Uint8Array {
  const rest = JSON.stringify(manifest).slice(1)
  return new TextEncoder().encode(startFor(rest) + rest)
}

export function parseManifest(file: Uint8Array): Manifest {
  const text = new TextDecoder().decode(file)
  if (!text.startsWith(startFor(file.subarray(START_LENGTH)))) throw new Error('Wrong checksum.')
  return JSON.parse(text)
}
