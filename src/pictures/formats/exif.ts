import { hasText } from './raster.ts'

const ORIENTATION_TAG = 0x0112

/** The orientation in a block of EXIF data, from 1 to 8. */
export function exifOrientation(exif: Uint8Array): number {
  const tiff = hasText(exif, 0, 'Exif\0\0') ? exif.subarray(6) : exif
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length)
  try {
    const little = hasText(tiff, 0, 'II')
    const directory = view.getUint32(4, little)
    for (let entry = 0; entry < view.getUint16(directory, little); entry++) {
      const at = directory + 2 + entry * 12
      const value = view.getUint16(at + 8, little)
      if (view.getUint16(at, little) === ORIENTATION_TAG && value >= 1 && value <= 8) return value
    }
  } catch {
    // Damaged EXIF data does not spoil the picture.
  }
  return 1
}
