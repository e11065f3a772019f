import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const files = {
  avif: './shrunk/avif_dec.wasm',
  harfbuzz: 'harfbuzzjs/dist/harfbuzz.wasm',
  jpeg: './shrunk/jpeg-turbo.wasm',
  kernels: './built/kernels.wasm',
  resvg: './shrunk/resvg.wasm',
  satori: './shrunk/satori-layout.wasm',
  webp: './shrunk/webp-wasm.wasm',
  webpEncoder: './shrunk/webp_enc_simd.wasm',
  yoga: './shrunk/yoga.wasm',
}

export type BinaryName = keyof typeof files

// The Workers types leave this constructor out, because workerd forbids it.
const Module = WebAssembly.Module as unknown as new (bytes: Uint8Array) => WebAssembly.Module
const compiled = new Map<BinaryName, WebAssembly.Module>()

export function binary(name: BinaryName): WebAssembly.Module {
  const module =
    compiled.get(name) ?? new Module(readFileSync(createRequire(import.meta.url).resolve(files[name])))
  compiled.set(name, module)
  return module
}
