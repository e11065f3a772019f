const words = (...values) =>
  Buffer.from(values.map((value) => value.toString(16).padStart(8, '0')).join(''), 'hex')
const tag = (type, ...values) => Buffer.concat([Buffer.from(type), words(0, ...values)])
const xyz = (...values) => tag('XYZ ', ...values.map((value) => Math.round(value * 65_536)))

/** An ICC profile with the primaries and the gamma of Adobe RGB (1998). */
export function adobeRgbProfile() {
  const curve = tag('curv', 1, 563 << 16)
  const white = xyz(0.9642, 1, 0.8249)
  const tags = Object.entries({
    wtpt: white,
    rXYZ: xyz(0.60974, 0.31111, 0.01947),
    gXYZ: xyz(0.20528, 0.62567, 0.06087),
    bXYZ: xyz(0.14919, 0.06322, 0.74457),
    ...{ rTRC: curve, gTRC: curve, bTRC: curve },
  })
  const start = 132 + tags.length * 12
  const profile = Buffer.alloc(start + tags.length * 20)
  words(profile.length, 0, 0x02100000).copy(profile)
  profile.write('mntrRGB XYZ ', 12)
  profile.write('acsp', 36)
  white.copy(profile, 68, 8)
  profile.writeUInt32BE(tags.length, 128)
  tags.forEach(([name, body], at) => {
    Buffer.concat([Buffer.from(name), words(start + at * 20, body.length)]).copy(profile, 132 + at * 12)
    body.copy(profile, start + at * 20)
  })
  return profile
}
