import { importsOf } from '../imports.ts'
import { type Need, sharedEngine } from '../shared-memory.ts'
import { copyIn, type Heap, type WasmFunction } from './heap.ts'

/** As scripts/codecs-by-rows.ts leaves them. */
type Exports = Heap &
  Record<'tjInitDecompress' | 'tjDecompress2' | 'jpeg_read_scanlines' | 'tjDestroy', WasmFunction>

const [TURBO_RGBA, TURBO_CMYK] = [7, 11]
/** Where a handle has its `jpeg_decompress_struct`. */
const DECODER_AT = 376

const useTurbo = sharedEngine('jpeg', ({ instantiate }) =>
  instantiate<Exports>(importsOf({ setjmp: () => 0, environ_sizes_get: () => 0 })),
)

/**
 * Decodes straight to `width` by `height`, which must be the full size times n/8, rounded up. Each call of `nextRow`
 * gives a row that is valid until the next.
 */
export function withJpeg<T>(
  file: Uint8Array,
  { width, height, cmyk }: { width: number; height: number; cmyk: boolean },
  need: Need,
  read: (nextRow: () => Int32Array) => T,
): T {
  return useTurbo(need, (wasm) => {
    const [input, output] = [copyIn(wasm, file), wasm.malloc(width * 4)]
    // A handle remembers its last file's tables, so each file has its own.
    const handle = wasm.tjInitDecompress()
    const layout = cmyk ? TURBO_CMYK : TURBO_RGBA
    // Damage throws, through longjmp. What libjpeg only warns of, browsers ignore too.
    const rows = wasm.tjDecompress2(handle, input, file.length, output, width, width * 4, height, layout, 0)
    if (!output || rows <= 0) throw new Error('The picture could not be decoded.')
    const row = (): Int32Array => new Int32Array(wasm.memory.buffer, output, width)
    // What a damaged file leaves unwritten must not show an earlier picture.
    row().fill(0)
    const value = read(() => {
      wasm.jpeg_read_scanlines(handle + DECODER_AT, rows, 1)
      return row()
    })
    wasm.tjDestroy(handle)
    for (const at of [rows, output, input]) wasm.free(at)
    return value
  })
}
