/** Premultiplied RGBA, row after row. `data` starts on a four-byte boundary. */
export interface Bitmap {
  width: number
  height: number
  data: Uint8Array
}

export interface Size {
  width: number
  height: number
}

export interface Rect extends Size {
  x: number
  y: number
}

export function blankBitmap(width: number, height: number): Bitmap {
  return { width, height, data: new Uint8Array(width * height * 4) }
}

/** The same memory with one number a pixel: red in the low byte, alpha in the high one. */
export function pixelsOf({ data }: Bitmap): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, data.length / 4)
}

/** A premultiplied pixel as files hold it, with its colour at full strength. */
export function straightened(pixel: number): number {
  const alpha = pixel >>> 24
  if (alpha === 255 || alpha === 0) return pixel
  let plain = alpha << 24
  for (let shift = 0; shift < 24; shift += 8)
    plain |= Math.min(255, Math.round(((pixel >> shift) & 0xff) / (alpha / 255))) << shift
  return plain
}

/** Some rows of a bitmap, in the same memory. */
export function rowsOf({ width, data }: Bitmap, { from, to }: { from: number; to: number }): Bitmap {
  return { width, height: to - from, data: data.subarray(from * width * 4, to * width * 4) }
}
