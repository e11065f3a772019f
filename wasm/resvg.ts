import type { BorrowedPixels } from './engine.ts'
import { importsOf } from './imports.ts'
import { type Lender, type Need, sharedEngine } from './shared-memory.ts'

// The package's own glue starts once and for all, so it cannot recover from a trap or give memory back,
// and it copies every image. This binds the same (pinned) binary directly.

interface Exports {
  memory: WebAssembly.Memory
  __wbindgen_malloc(size: number, align: number): number
  resvg_new(result: number, svg: number, options: number, optionsLength: number, fonts: number): void
  resvg_render(result: number, tree: number): void
  renderedimage_width(image: number): number
  renderedimage_height(image: number): number
  renderedimage_pixels(image: number): number
  __wbg_renderedimage_free(image: number): void
  __wbg_resvg_free(tree: number): void
}

/** Its stack and tables. */
const OWN_BYTES = 1.5 * 2 ** 20
/** wasm-bindgen reserves the handles below this one for constants. */
const FIRST_HANDLE = 132

const encoder = new TextEncoder()

function start({ instantiate }: Lender) {
  let objects: unknown[] = []
  const hold = (object: unknown): number => FIRST_HANDLE + objects.push(object) - 1
  const held = <T>(handle: number): T => objects[handle - FIRST_HANDLE] as T
  const bytes = (at: number, length: number): Uint8Array =>
    new Uint8Array(wasm.memory.buffer, at >>> 0, length)
  const text = (at: number, length: number): string => new TextDecoder().decode(bytes(at, length))
  const words = (at: number): Int32Array => new Int32Array(wasm.memory.buffer, at, 3)

  const imports = importsOf({
    __wbg_new_28c511d9baebfa89: (at, length) => hold(new Error(text(at, length))),
    __wbindgen_memory: () => hold(wasm.memory),
    __wbg_buffer_12d079cc21e14bdb: () => hold(wasm.memory.buffer),
    __wbg_newwithbyteoffsetandlength_aa4a17c33a06e5cb: (_, at, length) => hold(bytes(at, length)),
    // `new Uint8Array(x)`: a view of a buffer, but a copy of an array, and that copy is the one to skip.
    __wbg_new_63b92bc8671ed464: (source) =>
      ArrayBuffer.isView(held(source)) ? source : hold(new Uint8Array(held<ArrayBuffer>(source))),
    __wbindgen_object_drop_ref: () => {},
    __wbindgen_string_get: (result) => void words(result).fill(0, 0, 2),
    __wbg_instanceof_Uint8Array_2b3bbecd033d19f6: (object) => held(object) instanceof Uint8Array,
    __wbg_length_c20a40f15020d68a: (array) => held<Uint8Array>(array).length,
    __wbg_set_a47bac70306a19a7: (target, source, at) => held<Uint8Array>(target).set(held(source), at >>> 0),
  })
  const wasm: Exports = instantiate(imports)

  const resultAt = wasm.__wbindgen_malloc(12, 4)
  const result = (): number => {
    const [value, error, failed] = words(resultAt)
    if (failed) throw held(error!)
    return value!
  }

  function withTree<T>(svg: string, job: (tree: number) => T): T {
    wasm.resvg_new(resultAt, hold(encoder.encode(svg)), 0, 0, 0)
    const tree = result()
    const value = job(tree)
    wasm.__wbg_resvg_free(tree)
    objects = []
    return value
  }

  function withImage<T>(tree: number, read: (pixels: BorrowedPixels) => T): T {
    wasm.resvg_render(resultAt, tree)
    const image = result()
    const value = read({
      width: wasm.renderedimage_width(image),
      height: wasm.renderedimage_height(image),
      data: held(wasm.renderedimage_pixels(image)),
    })
    wasm.__wbg_renderedimage_free(image)
    return value
  }

  return { withTree, withImage }
}

const useResvg = sharedEngine('resvg', start)

/** What it takes before any layer: it copies the finished canvas once. */
export const resvgBytes = (canvasPixels: number): number => OWN_BYTES + 2 * 4 * canvasPixels

/** The least that an SVG takes, by the size on its root. */
function leastNeed(svg: string): Need {
  const side = (attribute: RegExp): number => Number(attribute.exec(svg)?.[1] ?? 0)
  return { bytes: resvgBytes(side(/ width="(\d+)/) * side(/ height="(\d+)/)), mostBytes: Infinity }
}

/** Draws an SVG at its own width and height, as premultiplied RGBA. */
export function withPixels<T>(
  svg: string,
  read: (pixels: BorrowedPixels) => T,
  need: Need = leastNeed(svg),
): T {
  return useResvg(need, ({ withTree, withImage }) => withTree(svg, (tree) => withImage(tree, read)))
}
