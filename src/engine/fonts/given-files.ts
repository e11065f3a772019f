import { crc32 } from 'node:zlib'
import type { Assets } from '../../assets/types.ts'
import { cacheSection } from '../../isolate-cache.ts'
import { Problem } from '../../problem.ts'
import { fontProblem } from './descriptors.ts'
import { FontFile } from './font-file.ts'
import { checkFormat, unpacked } from './formats.ts'
import { kept, readAsset } from './library.ts'
import { TYPE_FOLDER } from './manifest.ts'
import { FontFault } from './sfnt.ts'

/** A given font's file, which is opened only when a letter needs it. */
export interface FileSource {
  /** The file, if that takes no waiting. */
  atHand(): FontFile | undefined
  load(): Promise<FontFile>
}

const COVERAGE_BYTES = 20_000
/** Every card needs these, so they count at a third: then even the largest leaves room for its glyphs. */
export const cachedBytesOf = ({ bytes }: FontFile): number => Math.ceil((bytes.length + COVERAGE_BYTES) / 3)
const files = cacheSection<FontFile>('font ', cachedBytesOf)
/** A buffer that was seen before is taken to be unchanged. Its views are told apart by their places in it. */
const idsInBuffer = new WeakMap<ArrayBufferLike, Map<string, string>>()

function naming<T>(label: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (error instanceof Problem) throw error
    throw fontProblem(label, error instanceof FontFault ? error.message : 'is cut short or damaged', error)
  }
}

function open(label: string, id: string, bytes: Uint8Array): FontFile {
  return naming(label, () => {
    const file = new FontFile(id, unpacked(bytes))
    if (!file.coverage.lengths) throw new FontFault('has no Unicode characters')
    return file
  })
}

const idOf = (bytes: Uint8Array): string => `${bytes.length} ${crc32(bytes)}`

/** For a caller that caches the file itself. */
export const uncachedFile = (label: string, bytes: Uint8Array): FontFile => open(label, idOf(bytes), bytes)

export async function assetSource(assets: Assets, named: string): Promise<FileSource> {
  // A brand may have named one of our fonts, in the folder of an earlier edition.
  const path = named.replace(/^\/_gasfire\/\d+(?=\/)/, TYPE_FOLDER)
  const id = `${path} ${await assets.version(path)}`
  const mend = "Put the font among the Worker's assets, or mend its path."
  return {
    atHand: () => files.get(id),
    load: () => kept(files, id, async () => open(path, id, await readAsset(assets, path, mend))),
  }
}

export function dataSource(label: string, data: unknown): FileSource {
  const isBuffer = Object.prototype.toString.call(data).endsWith('ArrayBuffer]')
  if (!isBuffer && !ArrayBuffer.isView(data)) {
    const hint = data instanceof Promise ? ', not a promise: await it' : ''
    throw fontProblem(label, `needs data that is an ArrayBuffer or a Uint8Array${hint}`)
  }
  const bytes = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data as ArrayBuffer)
  const ids = idsInBuffer.get(bytes.buffer) ?? new Map<string, string>()
  const place = `${bytes.byteOffset} ${bytes.length}`
  if (!ids.has(place)) naming(label, () => checkFormat(bytes))

  const atHand = (): FontFile => {
    const id = ids.get(place) ?? idOf(bytes)
    idsInBuffer.set(bytes.buffer, ids.set(place, id))
    return files.get(id) ?? files.put(id, open(label, id, bytes))
  }
  return { atHand, load: async () => atHand() }
}
