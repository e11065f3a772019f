import { importsOf } from '../imports.ts'
import { type Need, sharedEngine } from '../shared-memory.ts'
import { type Heap, pixelsAt, type Reader, stringIn, type WasmFunction, wordAt } from './heap.ts'

type Exports = Heap &
  Record<'emscripten_stack_init' | '__wasm_call_ctors', WasmFunction> & {
    __indirect_function_table: { get(index: number): WasmFunction }
  }

/** Where this build's function table has `decodeRGBA`, and Embind's way to call it. */
const [DECODE_RGBA, INVOKER] = [9, 40]

const useLibwebp = sharedEngine('webp', ({ instantiate, growTo }) => {
  /** The width, the height and the pixels' address, as it hands them to JavaScript. */
  const results: number[] = []
  const imports = importsOf(
    {
      emscripten_resize_heap: growTo,
      emscripten_memcpy_js: (to, from, length) =>
        void new Uint8Array(wasm.memory.buffer).copyWithin(to, from, from + length),
      _emval_take_value: (_type, at) => results.push(wordAt(wasm, at)),
      _emval_call: (_caller, _callee, _destructors, at) => results.push(wordAt(wasm, at + 4)),
    },
    /^_emval|^_embind/,
  )
  const wasm: Exports = instantiate(imports)
  wasm.emscripten_stack_init()
  wasm.__wasm_call_ctors()
  return { wasm, results }
})

export function withWebp<T>(file: Uint8Array, need: Need, read: Reader<T>): T {
  return useLibwebp(need, ({ wasm, results }) => {
    const input = stringIn(wasm, file)
    wasm.__indirect_function_table.get(INVOKER)(DECODE_RGBA, input)
    const [width, height, output] = results.splice(0) as [number, number, number]
    const value = read(pixelsAt(wasm, output, width, height))
    wasm.free(output)
    wasm.free(input)
    return value
  })
}
