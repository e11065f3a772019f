import { binary } from '#binaries'
import { importsOf } from '../imports.ts'
import { copyIn, decoder, type Heap, pixelsAt, type Reader, type WasmFunction, wordAt } from './heap.ts'

type Exports = Heap & { decode_gif: WasmFunction }

const useNsgif = decoder(
  () => new WebAssembly.Instance(binary('gif'), importsOf()).exports as unknown as Exports,
)

export function withGif<T>(file: Uint8Array, read: Reader<T>): T {
  return useNsgif((wasm) => {
    const [input, results] = [copyIn(wasm, file), wasm.malloc(12)]
    const failed = wasm.decode_gif(results, results + 4, results + 8, input, file.length)
    const output = failed ? 0 : wordAt(wasm, results)
    const value = read(pixelsAt(wasm, output, wordAt(wasm, results + 4), wordAt(wasm, results + 8)))
    for (const at of [output, results, input]) wasm.free(at)
    return value
  })
}
