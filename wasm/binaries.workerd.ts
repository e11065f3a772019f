import jpeg from '@cwasm/jpeg-turbo/jpeg-turbo.wasm'
import gif from '@cwasm/nsgif/nsgif.wasm'
import avif from '@jsquash/avif/codec/dec/avif_dec.wasm'
// @ts-expect-error The package's types describe this module's instance, not the compiled module.
import png from '@jsquash/png/codec/pkg/squoosh_png_bg.wasm'
import resvg from '@resvg/resvg-wasm/index_bg.wasm'
import harfbuzz from 'harfbuzzjs/hb.wasm'
import satori from 'satori/layout.wasm'
import type { BinaryName } from './binaries.node.ts'
import webpEncoder from './shrunk/webp_enc_simd.wasm'
import webp from './shrunk/webp-wasm.wasm'
import yoga from './shrunk/yoga.wasm'

// workerd compiles no WASM from bytes at run time: every binary is a module of the bundle.
const binaries: Record<BinaryName, WebAssembly.Module> = {
  avif,
  gif,
  harfbuzz,
  jpeg,
  png,
  resvg,
  satori,
  webp,
  webpEncoder,
  yoga,
}

export function binary(name: BinaryName): WebAssembly.Module {
  return binaries[name]
}
