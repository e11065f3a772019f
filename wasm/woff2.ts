import { binary } from '#binaries'
import { copyIn, decoder, type WasmFunction } from './decoders/heap.ts'
import { importsOf } from './imports.ts'

type Exports = Record<
  'alloc_bytes' | 'dealloc_bytes' | 'decode_woff2' | 'font_output' | 'release_font_output',
  WasmFunction
> & {
  memory: WebAssembly.Memory
}

// Satori's layout engine has the decoder. This instance is apart from Satori's, whose memory would stay grown.
const useDecoder = decoder(
  () => new WebAssembly.Instance(binary('satori'), importsOf()).exports as unknown as Exports,
)

/** The TTF or OTF inside a WOFF2 file. It is empty if the file is damaged. */
export const decodeWoff2 = (file: Uint8Array): Uint8Array =>
  useDecoder((wasm) => {
    const at = copyIn({ memory: wasm.memory, malloc: wasm.alloc_bytes }, file)
    const length = wasm.decode_woff2(at, file.length)
    const font = new Uint8Array(wasm.memory.buffer, wasm.font_output(), length).slice()
    wasm.release_font_output()
    wasm.dealloc_bytes(at, file.length)
    return font
  })
