// Third-party work that comes to us inside another's file, and so with no licence file of its own.

export interface Part {
  name: string
  /** An SPDX id. Where a part offers a choice of MIT and Apache-2.0, this takes Apache-2.0. */
  licence: string
  copyright?: string
  note?: string
}

const part = (name: string, licence: string, copyright?: string, note?: string): Part => ({
  name,
  licence,
  copyright,
  note,
})

const EMSCRIPTEN = part("Emscripten's runtime, and musl", 'MIT', 'Emscripten authors; Rich Felker, et al.')
const LIBWEBP = part('libwebp', 'BSD-3-Clause', '2010, Google Inc.')
const RUST = [
  part("Rust's standard library, dlmalloc, hashbrown and smallvec", 'Apache-2.0'),
  part('woff2', 'Apache-2.0'),
  part('brotli-decompressor and alloc-no-stdlib', 'BSD-3-Clause', '2016 Dropbox, Inc.'),
  part('bitvec', 'MIT', '2018 myrrlyn (Alexander Payne)'),
  part('bytes', 'MIT', '2018 Carl Lerche'),
]

export interface EngineSource {
  /** With its version, so that an upgrade fails the build until its parts have been looked at again. */
  from: string
  parts: Part[]
  /** Terms that have no SPDX id: the file beside this one that holds each, word for word. */
  texts?: Record<string, string>
}

/** By the names in wasm/binaries.workerd.ts. A Rust binary's crates are those whose paths it holds. */
export const ENGINE_SOURCES: Record<string, EngineSource> = {
  avif: {
    from: '@jsquash/avif@2.1.1',
    parts: [
      part('libavif', 'BSD-2-Clause', '2019 Joe Drago'),
      part('libaom', 'BSD-2-Clause', '2016, Alliance for Open Media'),
      EMSCRIPTEN,
    ],
    texts: { "libaom's patent licence": 'libaom-patents.txt' },
  },
  harfbuzz: {
    from: 'harfbuzzjs@0.10.0',
    parts: [
      part(
        'HarfBuzz',
        'MIT-Modern-Variant',
        'Google, Inc.; Ebrahim Byagowi; Facebook, Inc.; Mozilla Foundation; Codethink Limited; Nokia Corporation; Keith Stribley; Martin Hosken and SIL International; Chris Wilson; Behdad Esfahbod; David Turner; Werner Lemberg; Red Hat, Inc.; Igalia S.L.; Matthias Clasen; Khaled Hosny; Adobe, Inc.',
      ),
      EMSCRIPTEN,
    ],
  },
  jpeg: {
    from: '@cwasm/jpeg-turbo@0.1.3',
    parts: [
      part(
        'libjpeg',
        'IJG',
        '1991-2016, Thomas G. Lane, Guido Vollbeding',
        'This software is based in part on the work of the Independent JPEG Group.',
      ),
      part(
        'libjpeg-turbo',
        'BSD-3-Clause',
        '1991-2019 The libjpeg-turbo Project and many others; D. R. Commander; Viktor Szathmáry',
      ),
      part('wasi-libc', 'Apache-2.0'),
      part('musl', 'MIT', 'Rich Felker, et al.'),
    ],
  },
  kernels: { from: 'assemblyscript@0.28.20', parts: [] },
  resvg: {
    from: '@resvg/resvg-wasm@2.6.2',
    parts: [
      part('resvg and usvg', 'MPL-2.0', 'Yevhenii Reizner', 'Source: https://github.com/linebender/resvg'),
      part('tiny-skia', 'BSD-3-Clause', '2011 Google Inc.; 2020 Yevhenii Reizner'),
      part('rustybuzz', 'MIT', 'HarfBuzz developers; 2020 Yevhenii Reizner'),
      part('fontdb and xmlwriter', 'MIT', 'Yevhenii Reizner'),
      part('rctree', 'MIT', 'Simon Sapin; Yevhenii Reizner'),
      part('imagesize', 'MIT', '2017 Maiddog'),
      part('adler32 and slotmap', 'Zlib', 'Remi Rampin; Orson Peters'),
      part(
        'arrayvec, base64, bytemuck, data-url, deflate, flate2, gif, jpeg-decoder, kurbo, miniz_oxide, pathfinder, png, roxmltree, serde_json, simplecss, svgtypes, tinyvec, ttf-parser, unicode-bidi, unicode-general-category, wasm-bindgen, weezl and xmlparser',
        'Apache-2.0',
      ),
      ...RUST,
    ],
  },
  satori: {
    from: 'satori@0.64.3',
    parts: [
      part('Taffy', 'MIT', "Taffy's authors; 2018 Visly Inc."),
      part('cssparser', 'MPL-2.0', undefined, 'Source: https://github.com/servo/rust-cssparser'),
      ...RUST,
    ],
  },
  webp: { from: 'wasm-webp@0.1.0', parts: [LIBWEBP, EMSCRIPTEN] },
  webpEncoder: { from: '@jsquash/webp@1.5.0', parts: [LIBWEBP, EMSCRIPTEN] },
  yoga: {
    from: 'yoga-wasm-web@0.3.3',
    parts: [part('Yoga', 'MIT', 'Meta Platforms, Inc. and affiliates'), EMSCRIPTEN],
  },
}

/** Packages that Satori embeds, or that are published with no licence file, or with part of one. */
export const UNFILED: readonly Part[] = [
  part('@cwasm/jpeg-turbo@0.1.3', 'MIT', 'Linus Unnebäck'),
  part(
    '@resvg/resvg-wasm@2.6.2',
    'MPL-2.0',
    undefined,
    'Source: https://github.com/yisibl/resvg-js, at v2.6.2',
  ),
  part('color-name@1.1.4', 'MIT', '2015 Dmitry Ivanov'),
  part('pako@3.0.3', 'Zlib', 'Jean-loup Gailly and Mark Adler'),
  part('postcss-selector-parser@6.1.6', 'MIT', 'Ben Briggs'),
  part('tailwindcss@3.1.8', 'MIT', 'Tailwind Labs, Inc.'),
  part('twrnc@3.4.0', 'MIT', 'Jared Henderson'),
]
