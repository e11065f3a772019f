import { crc32 } from 'node:zlib'
import { SharedWork } from '../../async/shared-work.ts'
import { type Shelf, shelf } from '../../isolate-cache.ts'
import { Problem } from '../../problem.ts'
import { Face } from './face.ts'
import { type Manifest, TYPE_FOLDER, type TypeFile } from './manifest.ts'
import { unpacked } from './sfnt.ts'

/** Where the renderer finds static files. */
export interface Assets {
  /** The file at a path such as `/fonts/brand.ttf`, or nothing if there is none. */
  read(path: string): Promise<Uint8Array | undefined>
  /** Text that changes whenever the file does. */
  version(path: string): Promise<string>
}

/** An emoji's SVG body, on a 36x36 canvas, by its key. */
export type EmojiPack = { bytes: number; find(key: string): string | undefined }

const LOAD_PATIENCE_MS = 6000

const loading = new SharedWork<object>(LOAD_PATIENCE_MS)
const PARSED_TABLE_BYTES = 800_000
const faces = shelf<Face>('face ', (face) => face.file.byteLength + PARSED_TABLE_BYTES)
const packs = shelf<EmojiPack>('emoji ', (pack) => pack.bytes)
let manifest: Manifest | undefined

function unavailable(path: string, state: string): Problem {
  const message = `The asset ${path} is ${state}. Lay out the fonts and emoji among the Worker's assets, and deploy again.`
  return new Problem(503, 'assets_unavailable', message)
}

async function load<T>(assets: Assets, path: string, parse: (file: Uint8Array) => T): Promise<T> {
  const file = await assets.read(path)
  if (!file) throw unavailable(path, 'missing')
  try {
    return parse(file)
  } catch (error) {
    throw error instanceof Problem ? error : unavailable(path, 'damaged')
  }
}

async function kept<T extends object>(on: Shelf<T>, key: string, make: () => Promise<T>): Promise<T> {
  return on.get(key) ?? ((await loading.run(key, async () => on.put(key, await make()))) as T)
}

function loadChecked<T>(
  assets: Assets,
  { name, crc32: expected }: TypeFile,
  parse: (file: Uint8Array) => T,
): Promise<T> {
  return load(assets, `${TYPE_FOLDER}/${name}`, (file) => {
    if (crc32(file) !== expected) throw new Error('Wrong checksum.')
    return parse(file)
  })
}

export async function loadManifest(assets: Assets): Promise<Manifest> {
  manifest ??= (await loading.run('manifest', () =>
    load(assets, `${TYPE_FOLDER}/manifest.json`, (file): Manifest => {
      const { families, emoji } = JSON.parse(new TextDecoder().decode(file))
      return { families: [...families], emoji }
    }),
  )) as Manifest
  return manifest
}

export function loadFace(assets: Assets, file: TypeFile): Promise<Face> {
  return kept(faces, file.name, () => loadChecked(assets, file, (bytes) => new Face(file.name, bytes)))
}

export function loadEmojiPack(assets: Assets, file: TypeFile): Promise<EmojiPack> {
  return kept(packs, file.name, () =>
    loadChecked(assets, file, (bytes) => {
      const decoder = new TextDecoder()
      const bodies = bytes.subarray(bytes.indexOf(0x0a) + 1)
      const index: Record<string, [number, number]> = JSON.parse(
        decoder.decode(bytes.subarray(0, -bodies.length)),
      )
      return {
        bytes: bytes.length,
        find: (key) => index[key] && decoder.decode(bodies.subarray(...index[key])),
      }
    }),
  )
}

/** A brand's own font, by its path among the assets. */
export async function loadOwnFace(assets: Assets, path: string): Promise<Face> {
  const id = `${path} ${await assets.version(path)}`
  return kept(faces, id, () =>
    load(assets, path, (file) => {
      try {
        return new Face(id, unpacked(file))
      } catch {
        throw new Problem(
          503,
          'invalid_font',
          `${path} is not a TTF, OTF or WOFF font. Convert a WOFF2 file to TTF.`,
        )
      }
    }),
  )
}

/** A bundled file, if this isolate already has it. */
export function keptFile({ name }: TypeFile): Face | EmojiPack | undefined {
  return faces.get(name) ?? packs.get(name)
}

/** A font that was handed over as bytes. */
export function ownFaceOf(data: ArrayBuffer | ArrayBufferView): Face {
  const file = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data)
  const id = `${file.length} ${crc32(file)}`
  return faces.get(id) ?? faces.put(id, new Face(id, unpacked(file)))
}
