import harfbuzz from 'harfbuzzjs/dist/harfbuzz.wasm'
import type { BinaryName } from './binaries.node.ts'
import kernels from './built/kernels.wasm'
import avif from './shrunk/avif_dec.wasm'
import jpeg from './shrunk/jpeg-turbo.wasm'
import resvg from './shrunk/resvg.wasm'
import satori from './shrunk/satori-layout.wasm'
import webpEncoder from './shrunk/webp_enc_simd.wasm'
import webp from './shrunk/webp-wasm.wasm'
import yoga from './shrunk/yoga.wasm'

// workerd compiles no WASM from bytes at run time: every binary is a module of the bundle.
const binaries: Record<BinaryName, WebAssembly.Module> = {
  avif,
  harfbuzz,
  jpeg,
  kernels,
  resvg,
  satori,
  webp,
  webpEncoder,
  yoga,
}

export function binary(name: BinaryName): WebAssembly.Module {
  return binaries[name]
}
