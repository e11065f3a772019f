// The package has no types, and only this build of it is an ES module.
declare module 'gifenc/dist/gifenc.esm.js' {
  interface FrameOptions {
    /** On the first frame it is the whole file's. */
    palette?: number[][]
    colorDepth: number
    /** In milliseconds. */
    delay: number
    /** Index 0 is clear, and the frame is wiped before the next. */
    transparent: boolean
  }
  export function GIFEncoder(options: { initialCapacity: number }): {
    readonly buffer: ArrayBuffer
    writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void
    finish(): void
    bytes(): Uint8Array
  }
}
