import { importsOf } from '../imports.ts'
import { type Need, sharedEngine } from '../shared-memory.ts'
import { copyIn, type Heap, pixelsAt, type Reader, type WasmFunction } from './heap.ts'

type Exports = Heap & Record<'tjInitDecompress' | 'tjDecompress2' | 'tjDestroy', WasmFunction>

const [TURBO_RGBA, TURBO_CMYK] = [7, 11]

const useTurbo = sharedEngine('jpeg', ({ instantiate }) =>
  instantiate<Exports>(importsOf({ setjmp: () => 0, environ_sizes_get: () => 0 })),
)

/** Decodes straight to `width` by `height`, which must be the full size times n/8, rounded up. */
export function withJpeg<T>(
  file: Uint8Array,
  { width, height, cmyk }: { width: number; height: number; cmyk: boolean },
  need: Need,
  read: Reader<T>,
): T {
  return useTurbo(need, (wasm) => {
    const [input, output] = [copyIn(wasm, file), wasm.malloc(width * height * 4)]
    // What a damaged file leaves unwritten must not show an earlier picture.
    pixelsAt(wasm, output, width, height).data.fill(0)
    // A handle remembers its last file's tables, so each file has its own.
    const handle = wasm.tjInitDecompress()
    const layout = cmyk ? TURBO_CMYK : TURBO_RGBA
    // Damage throws, through longjmp. What merely returns -1 is a warning, which browsers ignore too.
    wasm.tjDecompress2(handle, input, file.length, output, width, width * 4, height, layout, 0)
    wasm.tjDestroy(handle)
    const value = read(pixelsAt(wasm, output, width, height))
    wasm.free(output)
    wasm.free(input)
    return value
  })
}
