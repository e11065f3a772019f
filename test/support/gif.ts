import sharp from 'sharp'

/** Every frame's RGBA as a viewer shows it, decoded by libvips. */
export async function decodedGif(file) {
  const image = sharp(file, { animated: true, failOn: 'warning' })
  const { width, pageHeight: height, pages, delay: delays, loop } = await image.metadata()
  const data = await image.ensureAlpha().raw().toBuffer()
  const bytes = width * height * 4
  const frames = Array.from({ length: pages }, (_, at) => data.subarray(at * bytes, (at + 1) * bytes))
  return { width, height, delays, loop, data, frames }
}

/** The share of pixels that differ by more than smoothing could explain, on a grey page. */
export function shareUnlike(one, other) {
  const onGrey = (data, at, channel) => 128 + ((data[at + channel] - 128) * data[at + 3]) / 255
  let unlike = 0
  for (let at = 0; at < one.length; at += 4) {
    let gap = 0
    for (let channel = 0; channel < 3; channel++)
      gap = Math.max(gap, Math.abs(onGrey(one, at, channel) - onGrey(other, at, channel)))
    if (gap > 90) unlike++
  }
  return unlike / (one.length / 4)
}
