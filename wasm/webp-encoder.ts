import { defaultOptions } from '@jsquash/webp/meta.js'
import { binary } from '#binaries'
import { type BorrowedPixels, type Kept, keptWith } from './engine.ts'

async function start() {
  const { default: startEncoder } = await import('@jsquash/webp/codec/enc/webp_enc_simd.js')
  const globals = globalThis as { ImageData?: unknown; location?: unknown }
  const absent = (['ImageData', 'location'] as const).filter((name) => !globals[name])

  let memory!: WebAssembly.Memory
  const starting = startEncoder({
    noInitialRun: true,
    locateFile: (file: string) => file,
    instantiateWasm(imports: WebAssembly.Imports, ready: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(binary('webpEncoder'), imports)
      memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory)!
      ready(instance)
      return instance.exports
    },
  })
  // On workerd it leaves globals behind, and one of them would keep the whole encoder alive.
  for (const name of absent) delete globals[name]
  return { encoder: await starting, memory }
}

/** An encoder holds 10 MB or more and WebP cards are rare, so it is used again only until the collector comes. */
let last: Kept<Awaited<ReturnType<typeof start>>> | undefined

/** `pixels` is called once the encoder is ready, and its result is used at once. */
export async function encodeWebp(pixels: () => BorrowedPixels, quality: number): Promise<Uint8Array> {
  const started = last?.deref() ?? (await start())
  last = undefined
  const { width, height, data } = pixels()
  const file = started.encoder.encode(data, width, height, { ...defaultOptions, quality, method: 2 })
  if (!file) throw new Error('The WebP encoder failed.')
  last = keptWith(started.memory, started)
  return file
}
